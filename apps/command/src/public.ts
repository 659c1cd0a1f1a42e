import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { DEPLOYED, loadPublic, replaceFile, scriptFor, toJson } from '@varve/project'
import { createIssue, fail } from '@varve/tree'
import { diagnose, print } from './output.js'
import type { Session } from './session.js'

function isAnotherFile(path: string): boolean {
  try {
    const text = readFileSync(path, 'utf8')
    return text.trim() !== '' && !text.startsWith(`globalThis.${DEPLOYED}=`)
  } catch {
    // The write reports a path that cannot be used.
    return false
  }
}

function writeScript(path: string, shown: string, text: string): void {
  if (isAnotherFile(path)) fail('file_exists', `${shown} is not a script of public values, so it is not replaced`)
  try {
    replaceFile(path, text)
  } catch (error) {
    fail('write_failed', `cannot write ${shown} (${(error as NodeJS.ErrnoException).code})`)
  }
}

export async function showPublic(session: Session): Promise<void> {
  if (session.definition === undefined) fail('bad_usage', 'varve public needs a definition, which says what is public')
  if (!session.public?.length) fail('invalid_public', `${session.definition} lists no path in public`)
  if (session.profiles.length > 1 && !session.ownProfile && session.flags.option('profile') === undefined) {
    diagnose(
      'warning',
      createIssue('profile_assumed', `these are the values of ${session.profiles[0]}; choose with --profile`),
    )
  }
  const { values, warnings } = await loadPublic(session, undefined)
  for (const warning of warnings) diagnose('warning', warning)
  const out = session.flags.option<string | undefined>('out')
  if (out === undefined) return print(toJson(values, 2))
  writeScript(resolve(session.userFolder, out), out, `${scriptFor(values)}\n`)
}
