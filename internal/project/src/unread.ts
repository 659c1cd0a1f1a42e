import { type Issue, type LoadContext, type Provider, wrapProvider } from '@varve/core'
import type { Recording } from './recording.js'

/** A provider that warns of one of these and gives nothing, as under `tolerant`, has files that it has not read. */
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

/** The providers of a recording, and a way to find out which of their failures became warnings. */
export interface Noting {
  readonly providers: readonly Provider[]
  /** Picks them, as errors, from the load's own warnings, since it has taken the secrets out of those. */
  unread(warnings: readonly Issue[]): Issue[]
}

export function notingUnread(recording: Recording): Noting {
  const warned: { rank: number; code: string }[] = []
  const providers = recording.providers.map((provider, rank) =>
    wrapProvider(provider, {
      load(context) {
        const warn: LoadContext['warn'] = (issue) => {
          if (typeof issue !== 'string' && UNREADABLE.includes(issue.code)) warned.push({ rank, code: issue.code })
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
      const codes = warned.flatMap(({ rank, code }) => (read.includes(rank) ? [] : code))
      return warnings.filter(({ code }) => codes.includes(code)).map(({ warning: _, ...issue }) => issue)
    },
  }
}
