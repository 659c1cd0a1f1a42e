import { existsSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative, resolve } from 'node:path'
import { loadConfigSync } from '@varve/core'
import { rootAbove } from '@varve/project'
import { jsonFile } from '@varve/provider-file/json'

/** What package.json and the folder say about an application. */
export interface Manifest {
  readonly name: string | undefined
  readonly isModule: boolean
  readonly isPlainJavaScript: boolean
  readonly framework: 'vite' | 'next' | undefined
  /** It lists zod, or the root of its workspace does. */
  readonly hasZod: boolean
  /** Returns whether any of these is a dependency. */
  has(...packages: readonly string[]): boolean
  /** Returns whether the command of any script matches. */
  runs(pattern: RegExp): boolean
}

/** These run TypeScript with no tsconfig.json. */
const TYPESCRIPT_RUNNERS = ['typescript', 'tsx', 'ts-node', 'jiti', 'vite', 'next']

function packageIn(folder: string): { values: Record<string, unknown>; listed: string[] } {
  const providers = [jsonFile(join(folder, 'package.json'), { optional: true })]
  const { values } = loadConfigSync({ providers, onWarning() {} })
  return { values, listed: Object.keys({ ...(values.dependencies as object), ...(values.devDependencies as object) }) }
}

export function readManifest(): Manifest {
  const { values, listed } = packageIn('.')
  const { name, type, scripts } = values
  const shared = packageIn(relative('.', rootAbove(process.cwd()) ?? '.')).listed
  const has: Manifest['has'] = (...packages) => packages.some((each) => listed.includes(each))
  const runs: Manifest['runs'] = (pattern) =>
    Object.values(scripts ?? {}).some((command) => pattern.test(String(command)))
  const isBuiltWith = (tool: string): boolean =>
    has(tool) ||
    runs(new RegExp(`(?:^|\\s)${tool}(?:$|\\s)`)) ||
    readdirSync('.').some((file) => file.startsWith(`${tool}.config.`)) ||
    (tool === 'vite' && shared.includes(tool) && existsSync('index.html'))
  return {
    name: typeof name === 'string' ? name.replace(/^@.*\//, '') : undefined,
    isModule: type === 'module',
    isPlainJavaScript: !existsSync('tsconfig.json') && !has(...TYPESCRIPT_RUNNERS),
    framework: (['next', 'vite'] as const).find(isBuiltWith),
    hasZod: has('zod') || shared.includes('zod'),
    has,
    runs,
  }
}

/** The version of a package that a file in the working folder would import. */
export function installedVersion(name: string): string | undefined {
  try {
    return createRequire(resolve('package.json'))(`${name}/package.json`).version
  } catch {
    return undefined
  }
}
