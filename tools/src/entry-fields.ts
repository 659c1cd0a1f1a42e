// The fields of a manifest by which runtimes, bundlers and compilers find its entry points.
import { ENTRY_POINTS, FOLDERS } from './workspace.js'

/** The built files of one entry point. */
interface Files {
  readonly module: string
  /** The same exports, in a file that starts sooner, but that only a Node that can `require()` an ES module can run. */
  readonly forNode?: string
  /** The same exports, in files that also load where there is no Node. */
  readonly portable?: string
  readonly moduleTypes: string
  readonly commonJs: string
  readonly commonJsTypes: string
}

export interface EntryFields {
  readonly main: string
  readonly types: string
  readonly exports: Record<string, object>
  /** How TypeScript's `node10` resolution, which ignores `exports`, finds a subpath. */
  readonly typesVersions: Record<'*', Record<string, string[]>> | undefined
}

/** The conditions of a build for a browser or a Worker. */
const WEB_TARGETS = ['workerd', 'edge-light', 'worker', 'browser']

/** The first condition that fits wins, so whatever can `require()` an ES module gets that, and has one copy. */
function formatsOf({ module, commonJs }: Files, moduleSync = module): object {
  // `module` is for bundlers.
  return { module, bun: module, 'module-sync': moduleSync, require: commonJs, default: module }
}

/** Each ends in `default`, since Vite does not go back to try the next. */
function targetsOf(files: Files): object {
  // Jest with jsdom has `browser`, and needs CommonJS.
  const portable = { module: files.portable, require: files.commonJs, default: files.portable }
  return {
    // First, since Electron's renderer has `browser` as well.
    node: formatsOf(files, files.forNode),
    ...Object.fromEntries(WEB_TARGETS.map((target) => [target, portable])),
  }
}

function conditionsOf(files: Files): object {
  return {
    types: { require: files.commonJsTypes, default: files.moduleTypes },
    ...(files.portable && targetsOf(files)),
    ...formatsOf(files),
  }
}

function fieldsOf(main: Files, subpaths: readonly (readonly [string, Files])[]): EntryFields {
  const exported = subpaths.map(([subpath, files]) => [`./${subpath}`, conditionsOf(files)])
  const typed = subpaths.map(([subpath, files]) => [subpath, [files.commonJsTypes]])
  // A wildcard is also tried on the path in `types`, which must stay as it is.
  if (subpaths.some(([subpath]) => subpath === '*')) typed.unshift(['dist/*', ['./dist/*']])
  return {
    main: main.commonJs,
    types: main.commonJsTypes,
    exports: { '.': conditionsOf(main), ...Object.fromEntries(exported) },
    typesVersions: typed.length > 0 ? { '*': Object.fromEntries(typed) } : undefined,
  }
}

function filesOf(file: string, typesFolder: string): Files {
  return {
    module: `./dist/${file}.js`,
    moduleTypes: `./dist/${file}.d.ts`,
    commonJs: `./dist/cjs/${file}.js`,
    commonJsTypes: `./dist/${typesFolder}/${file}.d.ts`,
  }
}

function fieldsOfPackage(folder: string): EntryFields {
  const subpaths = ENTRY_POINTS.filter((entry) => entry.folder === folder && entry.file !== 'index')
  return fieldsOf(
    filesOf('index', 'types'),
    subpaths.map(({ file }) => [file, filesOf(file, 'types')]),
  )
}

/** What each manifest must hold for the keys of its `exports`, by its path in the repository. */
export const ENTRY_FIELDS: ReadonlyMap<string, EntryFields> = new Map([
  [
    'package.json',
    fieldsOf({ ...filesOf('index', 'cjs'), forNode: './dist/node.js', portable: './dist/portable/index.js' }, [
      ['read', { ...filesOf('read', 'cjs'), forNode: './dist/node-read.js', portable: './dist/portable/read.js' }],
      ['*', { ...filesOf('entries/*', 'cjs'), portable: './dist/portable/entries/*.js' }],
    ]),
  ],
  ...FOLDERS.map((folder) => [`packages/${folder}/package.json`, fieldsOfPackage(folder)] as const),
])
