// Part of the root package: what its portable files know of the runtime.
import { fail } from '../../packages/tree/src/index.js'

/** Some runtimes have a `process` whose functions only throw. */
function findNode(): NodeJS.Process | undefined {
  try {
    const { process } = globalThis
    return process.getBuiltinModule('node:path') && process
  } catch {
    return undefined
  }
}

const node = findNode()

function refuse(what: string): never {
  return fail('unsupported', `${what} needs Node, which this browser or Worker lacks; use env({ env }) or memory()`)
}

/** Has what a file reads as it loads. */
const WITHOUT_NODE = {
  env: {},
  versions: {},
  getBuiltinModule: (): undefined => undefined,
  get argv(): never {
    return refuse('Reading the command line')
  },
  get stdout(): never {
    return refuse('Printing and exiting')
  },
  get stderr(): never {
    return refuse('Printing and exiting')
  },
}

/** Stands for `process`. */
export const hostProcess: object = node ?? WITHOUT_NODE

/** An export of one of Node's modules, or else a function that fails. */
export function builtin(module: string, name: string): unknown {
  const exported = node?.getBuiltinModule(module) as Record<string, unknown> | undefined
  return exported?.[name] ?? (() => refuse(module))
}

/** The function itself where there is Node, or else one that fails. */
export function nodeOnly(name: string, real: unknown): unknown {
  return node ? real : () => refuse(`${name}()`)
}
