import { existsSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { loadConfigSync } from '@varve/core'
import { jsonFile } from '@varve/provider-file/json'

/** What package.json and the folder say about an application. */
export interface Manifest {
  readonly name: string | undefined
  readonly isModule: boolean
  readonly isPlainJavaScript: boolean
  readonly framework: 'vite' | 'next' | undefined
  /** Returns whether any of these is a dependency. */
  has(...packages: readonly string[]): boolean
  /** Returns whether the command of any script matches. */
  runs(pattern: RegExp): boolean
}

/** These run TypeScript with no tsconfig.json. */
const TYPESCRIPT_RUNNERS = ['typescript', 'tsx', 'ts-node', 'jiti', 'vite', 'next']

export function readManifest(): Manifest {
  const providers = [jsonFile('package.json', { optional: true })]
  const { name, type, scripts, dependencies, devDependencies } = loadConfigSync({ providers, onWarning() {} }).values
  const listed = Object.keys({ ...(dependencies as object), ...(devDependencies as object) })
  const has: Manifest['has'] = (...packages) => packages.some((each) => listed.includes(each))
  const hasConfigOf = (tool: string): boolean => readdirSync('.').some((file) => file.startsWith(`${tool}.config.`))
  return {
    name: typeof name === 'string' ? name.replace(/^@.*\//, '') : undefined,
    isModule: type === 'module',
    isPlainJavaScript: !existsSync('tsconfig.json') && !has(...TYPESCRIPT_RUNNERS),
    framework: (['next', 'vite'] as const).find((tool) => has(tool) || hasConfigOf(tool)),
    has,
    runs: (pattern) => Object.values(scripts ?? {}).some((command) => pattern.test(String(command))),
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
