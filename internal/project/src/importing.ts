import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { type Provider, wrapProvider } from '@varve/core'

/** The key under which a file source looks, in a load's context, for these hooks. */
const HOOKS = Symbol.for('varve.importHooks')

export interface ImportHooks {
  /** Is given the absolute path of each file that an `$import` names, which may be missing. */
  found?(path: string): void
  /** Finds a package's file in place of Node, and throws as `require.resolve` does. */
  resolve?(name: string, importer: string): string
}

export function withImportHooks(provider: Provider, hooks: ImportHooks): Provider {
  return wrapProvider(provider, { load: (context) => provider.load({ ...context, ...{ [HOOKS]: hooks } }) })
}

/** The folder, which may be a link, in which Node finds the package of a name such as `@acme/config/base.yaml`. */
export function installedPackage(name: string, importer: string): { folder: string; rest: string } | undefined {
  const [, own = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/s.exec(name) ?? []
  const folders = createRequire(importer).resolve.paths(name) ?? []
  const folder = folders.map((each) => join(each, own)).find((each) => existsSync(each))
  return folder === undefined ? undefined : { folder, rest }
}
