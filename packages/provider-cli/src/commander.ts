import type { Provider } from '@varve/core'
import { type AdapterOptions, adapter, type Given } from './adapter.js'

/** The part of a commander `Command` that is read. */
export interface CommanderCommand {
  readonly parent: CommanderCommand | null
  readonly options: readonly { readonly envVar?: string; name(): string; attributeName(): string }[]
  getOptionValue(key: string): unknown
  getOptionValueSource(key: string): string | undefined
}

/** Takes the options that a commander command, and those above it, have parsed. */
export function fromCommander(command: CommanderCommand, options: AdapterOptions = {}): Provider {
  const read = (at: CommanderCommand): Given[] => {
    const own = at.options.map((option): Given => {
      const key = option.attributeName()
      const from = at.getOptionValueSource(key)
      return {
        name: option.name().replace(/^no-/, ''),
        value: at.getOptionValue(key),
        typed: from !== 'default',
        source: from === 'env' ? option.envVar : undefined,
      }
    })
    return at.parent ? [...read(at.parent), ...own] : own
  }
  return adapter('commander', options, () => read(command))
}
