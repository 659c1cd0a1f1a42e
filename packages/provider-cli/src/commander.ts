import type { Provider } from '@varve/core'
import { type AdapterOptions, adapter, type Given } from './adapter.js'

/** The part of a commander `Command` that `fromCommander` uses. */
export interface CommanderCommand {
  /** The parent command, or null for the program. */
  readonly parent: CommanderCommand | null
  /** The command's options. */
  readonly options: readonly {
    /** The environment variable that the option falls back to. */
    readonly envVar?: string
    /** Returns the option's name, without leading dashes. */
    name(): string
    /** Returns the key under which commander stores the option's value. */
    attributeName(): string
  }[]
  /** Returns an option's value. */
  getOptionValue(key: string): unknown
  /** Returns where an option's value came from, such as `cli`, `env` or `default`. */
  getOptionValueSource(key: string): string | undefined
}

/** Supplies the options that a commander command and its parents have parsed. */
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
