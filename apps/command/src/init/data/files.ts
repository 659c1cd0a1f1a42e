import { readdirSync, statSync } from 'node:fs'
import { sep } from 'node:path'
import { formatFor } from '@varve/provider-file'
import { FORMAT_FAMILIES } from '@varve/shared'
import { fail, type Issue } from '@varve/tree'
import type { Manifest } from '../manifest.js'
import { noteOn } from '../plan.js'
import { isDeploymentName } from '../profiles.js'
import { readSourceFile, type SourceFile } from '../source-file.js'

/** The place of a file among the others. A profile's name stands between `before` and `after`. */
type Role =
  | { readonly layer: 'base' | 'local' }
  | { readonly layer: 'profile'; readonly profile: string; readonly before: string; readonly after: string }

export type DataFile = SourceFile & { readonly role: Role; readonly provider: string }

export interface DataFiles {
  /** Lowest first. */
  readonly files: readonly DataFile[]
  readonly notes: readonly Issue[]
}

const FOLDERS = ['config', 'conf']
const USUAL_STEMS = ['config', 'configuration', 'settings', 'app', 'application', 'appsettings']
const STEMS_IN_FOLDER = ['base', 'common', 'default', 'defaults']
const NO_PROFILE = /^(?:example|sample|template|dist|schema|lock|defaults?|bak|backup|old)$/i
/** Expo, React Native, Heroku and App Engine each have an `app.json` or `app.yaml`, with one of these keys. */
const PLATFORM_KEYS = ['expo', 'displayName', 'addons', 'buildpacks', 'formation', 'repository', 'runtime']
const LAYERS = ['base', 'profile', 'local']

/** The provider that reads a file of this name, such as `yamlFile`. */
function providerFor(path: string): string | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase()
  const [format] = FORMAT_FAMILIES.find((names) => names.some((name) => name === extension)) ?? []
  return format === undefined || format === 'env' ? undefined : `${format}File`
}

/** The role of `app.yaml`, `app.production.yaml` or `app.local.yaml`; in a folder, also of `production.yaml`. */
function roleOf(folder: string, name: string, stems: readonly string[]): Role | undefined {
  const [, whole = '', after = ''] = /^(.*)(\.\w+)$/s.exec(name) ?? []
  if (stems.includes(whole)) return { layer: 'base' }
  const [, stem = '', separator, profile = whole] = /^(.+)([.-])(\w+)$/s.exec(whole) ?? []
  if (stem ? !stems.includes(stem) : !folder) return undefined
  if (profile === 'local') return { layer: 'local' }
  const isProfile = separator === '.' ? !NO_PROFILE.test(profile) : isDeploymentName(profile)
  return isProfile ? { layer: 'profile', profile, before: folder + whole.slice(0, -profile.length), after } : undefined
}

function dataFilesIn(folder: string): string[] {
  if (!statSync(folder || '.', { throwIfNoEntry: false })?.isDirectory()) return []
  const isFile = (name: string): boolean => statSync(folder + name, { throwIfNoEntry: false })?.isFile() === true
  return readdirSync(folder || '.')
    .filter((name) => providerFor(name) && isFile(name))
    .sort()
}

async function readDataFile(path: string, role: Role): Promise<DataFile> {
  const provider = providerFor(path)
  const origin = { provider: '', source: path }
  if (!provider) fail('unknown_format', 'expected a JSON, YAML, TOML, INI, properties or HCL file', '', origin)
  return { ...(await readSourceFile(path, await formatFor(path))), role, provider }
}

/** Reads the files that the user has named. */
export async function readNamedFiles(paths: readonly string[]): Promise<DataFiles> {
  const files: DataFile[] = []
  for (const path of new Set(paths)) files.push(await readDataFile(path.replaceAll(sep, '/'), { layer: 'base' }))
  return { files, notes: [] }
}

/** Reads the files whose names say that they are an application's own configuration. */
export async function findDataFiles({ name: own }: Manifest): Promise<DataFiles> {
  const files: DataFile[] = []
  const notes: Issue[] = []
  for (const folder of ['', ...FOLDERS.map((each) => `${each}/`)]) {
    const stems = [...USUAL_STEMS, ...(own ? [own] : []), ...(folder ? STEMS_IN_FOLDER : [])]
    for (const name of dataFilesIn(folder)) {
      const role = roleOf(folder, name, stems)
      const file = role && (await readDataFile(folder + name, role))
      const isPlatforms = /^app\./.test(folder + name) && PLATFORM_KEYS.some((key) => file?.root.hasChild(key))
      if (file && !isPlatforms) files.push(file)
      else if (file || folder)
        notes.push(noteOn(folder + name, 'file_skipped', 'to read this too, name each file with --file'))
    }
  }
  return { files: files.toSorted((a, b) => LAYERS.indexOf(a.role.layer) - LAYERS.indexOf(b.role.layer)), notes }
}
