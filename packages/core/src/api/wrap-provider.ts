import { INNERMOST, innermost } from '../kernel/innermost.js'
import type { Provider } from '../kernel/provider.js'

const ABILITIES = ['load', 'watch', 'write', 'spell', 'close'] as const

/**
 * Returns a provider like `inner`, with the name and methods in `changes`. `undefined` removes a method, and one that
 * `inner` lacks is not added, except `close`.
 */
export function wrapProvider(inner: Provider, changes: Partial<Provider> = {}): Provider {
  const naming = changes.name === undefined ? { name: inner.name } : { name: changes.name, unnamed: changes.unnamed }
  const outer = { ...inner, ...naming, [INNERMOST]: innermost(inner), ...(changes.close && { close: changes.close }) }
  for (const ability of ABILITIES) {
    const own = inner[ability]
    if (own) Object.assign(outer, { [ability]: ability in changes ? changes[ability] : own.bind(inner) })
  }
  return outer
}
