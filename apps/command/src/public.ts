import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { loadPublic, scriptFor, toJson } from '@varve/project'
import { fail } from '@varve/tree'
import { diagnose, print } from './output.js'
import type { Session } from './session.js'

/** A server may be sending the file, so it is replaced in one step. */
function replaceFile(path: string, shown: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(draft, text)
    renameSync(draft, path)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    fail('write_failed', `cannot write ${shown} (${(error as NodeJS.ErrnoException).code})`)
  }
}

export async function showPublic(session: Session): Promise<void> {
  if (session.definition === undefined) fail('bad_usage', 'varve public needs a definition, which says what is public')
  if (!session.public?.length) fail('invalid_public', `${session.definition} lists no path in public`)
  const { values, warnings } = await loadPublic(session, undefined)
  for (const warning of warnings) diagnose('warning', warning)
  const out = session.flags.option<string | undefined>('out')
  if (out === undefined) return print(toJson(values, 2))
  const text = out.endsWith('.json') ? toJson(values, 2) : scriptFor(values)
  replaceFile(resolve(session.userFolder, out), out, `${text}\n`)
}
