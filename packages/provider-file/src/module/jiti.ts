import { paths } from '../source/builtins.js'

/** The part of jiti that is used. */
interface JitiPackage {
  createJiti(
    from: string,
    options: object,
  ): { evalModule(text: string, options: { filename: string; async: false; forceTranspile: true }): unknown }
}

/** Runs the text of a TypeScript file, and gives its exports. */
export type Transpiler = (text: string, substitutes: Readonly<Record<string, unknown>>) => unknown

/** Finds jiti beside the script or the application. It is looked up at run time, so that no bundler takes it in. */
export function findJiti(filename: string): Transpiler | undefined {
  const { createRequire } = process.getBuiltinModule('node:module')
  for (const from of [filename, paths.resolve('package.json'), paths.resolve(process.argv[1] ?? filename)]) {
    const load = createRequire(from)
    try {
      load.resolve('jiti')
    } catch {
      continue
    }
    const { createJiti } = load('jiti') as JitiPackage
    return (text, virtualModules) => {
      // Its disk cache would copy the secrets of the file to a shared folder.
      const jiti = createJiti(filename, { fsCache: false, virtualModules })
      return jiti.evalModule(text, { filename, async: false, forceTranspile: true })
    }
  }
  return undefined
}
