import { readdirSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { VariableNames } from '@varve/core'
import { rootAbove } from '@varve/project'
import { dotenvFormat } from '@varve/provider-file/dotenv'
import type { ConfigNode, Issue } from '@varve/tree'
import { noteOn } from '../plan.js'
import { readSourceFile, type SourceFile } from '../source-file.js'
import { refuseWrappedValues } from './wrapped.js'

export interface EnvFile extends SourceFile {
  /** It only shows which variables there are, and no load reads it. */
  readonly isSample: boolean
  readonly profile: string | undefined
}

export interface EnvFiles {
  readonly files: readonly EnvFile[]
  readonly notes: readonly Issue[]
}

const SAMPLE = /(?:^|[._-])(?:examples?|samples?|template|tmpl|tpl|dist|defaults?)(?:[._-]|$)/i
/** A sample may also be `env.example` or `example.env`. */
const ENV_FILE = /^\.env(?:$|[._-])|^env\.|\.env$/i
/** Keys, backups, ciphertext, and the files of other programs. */
const OTHER_USE =
  /~$|[. ](?:keys|vault|me|schema|previous|bak|backup|old|orig|save|copy|tmp|sw[op]|enc|gpg|age|[cm]?[jt]s|json|ya?ml|toml|md|sh)$/i
const PROFILE_FILE = /^\.env\.([\w-]+(?:\.[\w-]+)*?)(?:\.local)?$/

/** Each entry keeps its whole name as its key, so `http_proxy` and `HTTP_PROXY` stay apart. */
const BY_NAME = dotenvFormat({ asWritten: true } as VariableNames)

/** The entries of a file by name, without those that SOPS adds. */
export function entriesOf({ root }: SourceFile): [string, ConfigNode][] {
  return [...(root.entries ?? [])].filter(([name, node]) => node.isLeaf() && !name.startsWith('sops_'))
}

/** `.env` leads, then its sample, since the keys take their order from the files. */
function rankOf({ name, isSample }: EnvFile): number {
  if (name === '.env') return 0
  return isSample ? 1 : 2
}

/** The workspace's own `.env`, which may hold what its applications share. */
function sharedFileNotes(): Issue[] {
  const root = rootAbove(process.cwd())
  const shared = join(relative('.', root ?? '.'), '.env')
  if (shared === '.env' || !statSync(shared, { throwIfNoEntry: false })?.isFile()) return []
  return [noteOn(shared, 'file_skipped', 'to read this too, give dotenvFiles up: true, and declare its keys')]
}

/** Reads the `.env` files of the working folder. */
export async function readEnvFiles(): Promise<EnvFiles> {
  const files: EnvFile[] = []
  const notes = sharedFileNotes()
  for (const name of readdirSync('.').filter((each) => ENV_FILE.test(each))) {
    const stats = statSync(name, { throwIfNoEntry: false })
    if (stats?.isDirectory() || OTHER_USE.test(name)) continue
    const isSample = SAMPLE.test(name)
    const profile = isSample || name === '.env.local' ? undefined : PROFILE_FILE.exec(name)?.[1]
    if (!stats?.isFile()) {
      notes.push(noteOn(name, 'file_skipped', 'this is a pipe or a broken link, so its names are not declared'))
    } else if (isSample || profile || name === '.env' || name === '.env.local') {
      const file = await readSourceFile(name, BY_NAME)
      refuseWrappedValues(file)
      files.push({ ...file, isSample, profile })
    } else {
      notes.push(noteOn(name, 'file_skipped', 'this is not read; for a profile, name it .env.PROFILE'))
    }
  }
  return { files: files.toSorted((a, b) => rankOf(a) - rankOf(b) || (a.name < b.name ? -1 : 1)), notes }
}

/** The files that `dotenvFiles` reads in a profile. */
export function filesRead(files: readonly EnvFile[], profile: string | undefined, order: 'vite' | 'next'): EnvFile[] {
  const skipsLocal = order === 'next' && profile === 'test'
  return files.filter(
    (file) => !file.isSample && (file.profile ?? profile) === profile && !(skipsLocal && file.name === '.env.local'),
  )
}
