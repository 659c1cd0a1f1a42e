import { type Issue, type LoadContext, type Provider, wrapProvider } from '@varve/core'
import type { Recording } from './recording.js'

/** The codes of failures to read a source. `tolerant` turns them into warnings. */
export const UNREADABLE: readonly string[] = [
  'file_unreadable',
  'file_is_directory',
  'not_a_directory',
  'unknown_format',
  'bad_encoding',
  'syntax',
  'unsupported',
  'root_not_map',
  'several_documents',
  'forbidden_key',
  'undefined_reference',
  'interpolation_cycle',
  'limit_exceeded',
  'no_private_key',
  'wrong_private_key',
  'bad_ciphertext',
  'not_encrypted',
  'mac_mismatch',
  'script_failed',
]

interface Noting {
  readonly providers: readonly Provider[]
  /** Picks those failures from the load's own issues, which have been redacted, and makes them errors. */
  unread(warnings: readonly Issue[]): Issue[]
}

/** Wraps the providers of a recording, to find those that gave nothing and only warned of a failure in `codes`. */
export function notingUnread(recording: Recording, codes: readonly string[] = UNREADABLE): Noting {
  const warned: { rank: number; code: string }[] = []
  const providers = recording.providers.map((provider, rank) =>
    wrapProvider(provider, {
      load(context) {
        const warn: LoadContext['warn'] = (issue) => {
          if (typeof issue !== 'string' && codes.includes(issue.code)) warned.push({ rank, code: issue.code })
          context.warn(issue)
        }
        return provider.load({ ...context, warn })
      },
    }),
  )
  return {
    providers,
    unread(warnings) {
      const read = recording.layers.flatMap(({ rank, root }) => (root.entries?.size ? rank : []))
      const failures = warned.flatMap(({ rank, code }) => (read.includes(rank) ? [] : code))
      return warnings.filter(({ code }) => failures.includes(code)).map(({ warning: _, ...issue }) => issue)
    },
  }
}
