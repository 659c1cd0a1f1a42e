import { type FormatName, formatFor, stringifyConfig } from '@varve/provider-file'
import { createIssue, fail } from '@varve/tree'
import { diagnose } from './output.js'
import type { Session } from './session.js'
import { FORMAT_NAMES } from './usage.js'

export async function convert({ load, flags, reveal }: Session): Promise<void> {
  const name = flags.option<FormatName | undefined>('to')
  const format = name ? await formatFor('', { format: name }).catch(() => undefined) : undefined
  if (!format) fail('bad_usage', `expected --to with ${FORMAT_NAMES}`)
  const onOmit = (path: string): void =>
    diagnose('warning', createIssue('secret_omitted', 'left out as a secret; --reveal writes it', path))
  process.stdout.write(stringifyConfig(await load(), format, { secrets: reveal ? 'include' : 'omit', onOmit }))
}
