import { type LoadContext, type Provider, variablesIn } from '@varve/core'
import { ConfigNode, createIssue, fail } from '@varve/tree'
import { fileProvider } from './full/provider.js'
import { fileOrder, findFiles, isVariableMap, readFiles, SCRIPT_EXTENSIONS } from './node-config/files.js'
import { formatOf } from './node-config/formats.js'
import { stackLayers } from './node-config/layers.js'
import { type Marks, readScript } from './node-config/script.js'
import { deploymentOf, type Process, setting } from './node-config/settings.js'
import { checkDeployment } from './node-config/strictness.js'
import { overrideLayers, variableLayer } from './node-config/variables.js'
import { paths } from './source/builtins.js'
import { type Location, locate } from './source/location.js'
import { parseBytes, parseContent } from './source/parse.js'
import type { Plan, SourceOptions } from './source/provider.js'
import { fileError } from './source/read.js'

/** The options of `nodeConfig`. */
export interface NodeConfigOptions extends Pick<SourceOptions, 'name' | 'poll'> {
  /** The folder to read, or several joined as in `PATH`. @default `NODE_CONFIG_DIR`, or else 'config' */
  readonly dir?: string | URL
  /**
   * The environment variables, for node-config's own settings and `custom-environment-variables`.
   * @default process.env
   */
  readonly env?: Readonly<Record<string, string | undefined>>
  /** The environment to read, in place of the variables `NODE_CONFIG_ENV` and `NODE_ENV`. Their flags override it. */
  readonly profile?: string | undefined
  /** The command-line arguments, for settings such as `--NODE_ENV=production`. @default process.argv.slice(2) */
  readonly argv?: readonly string[]
}

/** What one load has read. */
interface Reading {
  readonly files: { readonly location: Location; readonly root: ConfigNode }[]
  readonly marks: Marks
}

const GIT_CRYPT_MARK = '\0GITCRYPT'

function readFile(location: Location, bytes: Buffer, context: LoadContext, marks: Marks): ConfigNode {
  const extension = paths.extname(location.absolute).slice(1)
  if (SCRIPT_EXTENSIONS.includes(extension)) {
    return parseBytes(bytes, location.shown, context, (text) => readScript(text, location, context.limits, marks))
  }
  const format = formatOf(extension)
  if (!format)
    throw fileError('unsupported', `.${extension} files cannot be read; convert it to JSON or YAML`, location)
  return parseContent(format, { location, bytes }, context)
}

/** Returns whether to skip a file that git-crypt has not unlocked, and throws if that is not allowed. */
function skipsLocked(location: Location, bytes: Buffer, given: Process, context: LoadContext): boolean {
  if (bytes.toString('latin1', 0, GIT_CRYPT_MARK.length) !== GIT_CRYPT_MARK) return false
  const reason = 'git-crypt has not unlocked this file'
  if (!setting(given, 'CONFIG_SKIP_GITCRYPT')) throw fileError('bad_encoding', reason, location)
  context.warn(createIssue('file_skipped', reason, '', { provider: '', source: location.shown }))
  return true
}

function combine({ files, marks }: Reading, given: Process, dir: string, context: LoadContext): ConfigNode {
  const names = files.map(({ location }) => paths.basename(location.absolute))
  checkDeployment(given, names, dir, context)
  const layers = [
    ...files.filter(({ location }) => !isVariableMap(location)).map(({ root }) => root),
    ...overrideLayers(given, context.limits),
    ...files.filter(({ location }) => isVariableMap(location)).map(({ root }) => variableLayer(root, given, context)),
  ]
  if (layers.length === 0 && !setting(given, 'SUPPRESS_NO_CONFIG_WARNING')) {
    context.warn(createIssue('file_not_found', 'no configuration file is here', '', { provider: '', source: dir }))
  }
  return stackLayers(layers, marks, context)
}

/**
 * Reads a node-config folder synchronously, running its script files, and supplies the values that node-config would.
 */
export function nodeConfig(options: NodeConfigOptions = {}): Provider {
  const { env, profile, argv = process.argv.slice(2) } = options
  let given: Process = { variables: variablesIn(undefined, { env }), argv, profile }
  const foldersOf = (): Location[] => {
    const dir = options.dir ?? setting(given, 'NODE_CONFIG_DIR') ?? 'config'
    return (typeof dir === 'string' ? dir.split(paths.delimiter).filter(Boolean) : [dir]).map(locate)
  }
  const firstFolders = foldersOf()
  let folders = firstFolders
  const shown = (): string => folders.map((folder) => folder.shown).join(paths.delimiter)
  const order = (): string[] => fileOrder(deploymentOf(given))
  let reading: Reading

  const plan: Plan = {
    name: `node-config:${shown()}`,
    watched() {
      const [files] = findFiles(folders, order())
      return { files: files.map(({ absolute }) => absolute), folders: folders.map(({ absolute }) => absolute) }
    },
    scan: (limits, missed) => readFiles(folders, order(), limits, missed),
    absent: () => undefined,
    // What a file means depends on those below it, so the trees are set aside until all are read.
    parse({ location, bytes }, context) {
      if (!skipsLocked(location, bytes, given, context)) {
        reading.files.push({ location, root: readFile(location, bytes, context, reading.marks) })
      }
      return new ConfigNode()
    },
    spell: (key) => `${key.join('.')} in a file in ${shown()}`,
  }
  const files = fileProvider(plan, options)
  return {
    ...files,
    load(context) {
      given = { variables: variablesIn(context, { env }), argv, profile }
      folders = given.variables.get('NODE_CONFIG_DIR')?.hints?.relayed ? foldersOf() : firstFolders
      if (setting(given, 'NODE_CONFIG_PARSER')) {
        fail('unsupported', 'a custom parser is not supported', '', { provider: '', source: 'NODE_CONFIG_PARSER' })
      }
      reading = { files: [], marks: new Map() }
      return variablesIn(context).within(() => {
        files.load(context)
        return combine(reading, given, shown(), context)
      })
    },
  }
}
