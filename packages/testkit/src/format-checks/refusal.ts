import { ConfigError } from '@varve/core'
import { demand } from '../run.js'

/** What `action` gives, or undefined if it refuses as a format should. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    demand(error instanceof ConfigError, `expected a ConfigError, found ${error}`)
    return undefined
  }
}
