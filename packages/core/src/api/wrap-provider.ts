import type { Provider } from '../kernel/provider.js'

const ABILITIES = ['load', 'watch', 'write', 'spell', 'close'] as const

/**
 * A provider with the name and the abilities of `inner`. `changes` replaces the name, or abilities that `inner` has;
 * `undefined` takes one away. A `close` is always kept, since the wrapper may hold something of its own.
 */
export function wrapProvider(inner: Provider, changes: Partial<Provider> = {}): Provider {
  const naming = changes.name === undefined ? { name: inner.name } : { name: changes.name, unnamed: changes.unnamed }
  const outer = { ...inner, ...naming, ...(changes.close && { close: changes.close }) }
  for (const ability of ABILITIES) {
    const own = inner[ability]
    if (own) Object.assign(outer, { [ability]: ability in changes ? changes[ability] : own.bind(inner) })
  }
  return outer
}
