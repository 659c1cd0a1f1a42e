import { fail, type Source } from '@varve/tree'
import { fs, paths } from '../source/builtins.js'
import { follow, type Location } from '../source/location.js'
import { guarded } from './failure.js'
import { findJiti } from './jiti.js'

const JAVASCRIPT = ['.js', '.cjs', '.mjs']
const TYPESCRIPT = ['.ts', '.cts', '.mts']
const COMMONJS_PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname']

/** What a script's `require` gives, where that is not Node's own answer. */
export interface Imports {
  /** Exports by specifier. */
  readonly substitutes?: Readonly<Record<string, unknown>>
  /** Returns whether a required CommonJS file is run anew with the script, and not taken from Node's cache. */
  isRenewed?(filename: string): boolean
}

/** One run of a script, with the files that have been renewed for it. */
interface Run extends Imports {
  readonly renewed: Map<string, { readonly exports: unknown }>
}

/** Node has no documented way to run a module's text synchronously. This is the one that require hooks use. */
interface Compilable extends NodeJS.Module {
  _compile(text: string, filename: string, format: string): void
}

function isCommonJs(text: string, filename: string): boolean {
  if (paths.extname(filename) !== '.js') return paths.extname(filename) === '.cjs'
  try {
    process.getBuiltinModule('node:vm').compileFunction(text, COMMONJS_PARAMETERS)
    return true
  } catch {
    // Broken CommonJS stays CommonJS, for which Node gives the line of the error.
    return !/\b(?:import|export|await)\b/.test(text)
  }
}

function compile(text: string, filename: string, format: string, run: Run): unknown {
  const { Module, createRequire } = process.getBuiltinModule('node:module')
  const load = createRequire(filename)
  const script = new Module(filename) as Compilable
  script.filename = filename
  script.paths = load.resolve.paths('any-package') ?? []
  script.require = (specifier: string): unknown => {
    if (run.substitutes && Object.hasOwn(run.substitutes, specifier)) return run.substitutes[specifier]
    const target = load.resolve(specifier)
    const known = run.renewed.get(target)
    if (known) return known.exports
    const source = run.isRenewed?.(target) ? fs.readFileSync(target, 'utf8') : undefined
    if (source === undefined || !isCommonJs(source, target)) return load(specifier)
    return compile(source, target, 'commonjs', run)
  }
  run.renewed.set(filename, script)
  // Node never forgets an ES module, so each run needs a name of its own.
  script._compile(text, format === 'commonjs' ? filename : `${filename}?${crypto.randomUUID()}`, format)
  return script.exports
}

/** Prefers jiti. Node's type stripping accepts less, and may fail only after part of the script has run. */
function runTypeScript(text: string, filename: string, shown: string, run: Run): unknown {
  const transpile = findJiti(filename)
  if (transpile) return transpile(text, run.substitutes ?? {})
  if (Reflect.get(process.features, 'typescript')) return compile(text, filename, 'typescript', run)
  const reason = 'this version of Node cannot run TypeScript; install jiti, or use Node 22.18 or later'
  return fail('unsupported', reason, '', { provider: '', source: shown })
}

/** What the nodes of a script share. It has no positions. */
export function scriptSource({ shown, absolute }: Location): Source {
  return { name: shown, path: follow(absolute).real }
}

/** Runs the text of a script, anew each time, and gives its exports. */
export function runScript(text: string, location: Location, imports: Imports = {}): unknown {
  const extension = paths.extname(location.absolute)
  if (!JAVASCRIPT.includes(extension) && !TYPESCRIPT.includes(extension)) {
    const reason = `expected a name that ends in one of ${[...JAVASCRIPT, ...TYPESCRIPT].join(', ')}`
    fail('unknown_format', reason, '', { provider: '', source: location.shown })
  }
  const filename = follow(location.absolute).real
  const run: Run = { ...imports, renewed: new Map() }
  return guarded(scriptSource(location), () => {
    if (TYPESCRIPT.includes(extension)) return runTypeScript(text, filename, location.shown, run)
    const isClassic = isCommonJs(text, `script${extension}`)
    return compile(text, filename, isClassic ? 'commonjs' : 'module', run)
  })
}

/** Returns whether these are the exports of an ES module, or of one that was compiled to CommonJS. */
export function isEsModule(exports: unknown): exports is Record<string, unknown> {
  const marks = exports as { __esModule?: unknown; [Symbol.toStringTag]?: unknown } | undefined
  return marks?.__esModule === true || marks?.[Symbol.toStringTag] === 'Module'
}
