import { lstatSync, rmSync, writeFileSync } from 'node:fs'
import { definitionFiles } from '@varve/project'
import type { CliProvider } from '@varve/provider-cli'
import { fail } from '@varve/tree'
import { adviceFor } from './init/advice.js'
import { choose, warningsOf } from './init/choose.js'
import { dialectFor } from './init/dialects.js'
import { type Manifest, readManifest } from './init/manifest.js'
import { plansFor } from './init/survey.js'
import { diagnose, print } from './output.js'

const OWN_FLAGS = ['config', 'file', 'dry-run']

function pathToWrite(flags: CliProvider, { isModule }: Manifest): string {
  const stray = flags.typed().find(({ name }) => !OWN_FLAGS.includes(name))
  if (stray) fail('bad_usage', `varve init does not take --${stray.name}`)
  const path = flags.option<string | undefined>('config') ?? 'varve.config.ts'
  // The paths in a definition start at its folder, and it is an ES module.
  const isUsable = /^[^/\\]+\.m?[jt]s$/.test(path) && (isModule || !path.endsWith('.js'))
  if (!isUsable) fail('bad_usage', 'expected --config with a name such as varve.config.mjs')
  return path
}

function refuseToReplace(path: string): never {
  const reason = 'this is here already, so nothing was written; --dry-run prints what init would write'
  return fail('file_exists', reason, '', { provider: '', source: path })
}

function writeNew(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: 'wx' })
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (code === 'EEXIST') refuseToReplace(path)
    if (syscall !== 'open') rmSync(path, { force: true })
    fail('write_failed', `cannot be written (${code})`, '', { provider: '', source: path })
  }
}

/** Writes a definition for the files of the working folder. */
export async function init(flags: CliProvider): Promise<void> {
  const manifest = readManifest()
  const path = pathToWrite(flags, manifest)
  const isDryRun = Boolean(flags.option('dry-run'))
  const existing = lstatSync(path, { throwIfNoEntry: false }) ? path : definitionFiles('.')[0]
  if (existing && !isDryRun) refuseToReplace(existing)

  const files = flags.typed().flatMap(({ name, text }) => (name === 'file' ? text : []))
  // nodeConfig would take this program's arguments for the application's.
  process.argv.splice(2)
  const dialect = dialectFor(manifest)
  const choice = await choose(path, await plansFor(manifest, files), dialect)

  if (!isDryRun) writeNew(path, choice.text)
  for (const warning of warningsOf(choice, dialect)) diagnose('warning', warning)
  if (isDryRun) process.stdout.write(choice.text)
  else print(adviceFor(path, choice, manifest))
}
