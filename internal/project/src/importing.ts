import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { type Provider, wrapProvider } from '@varve/core'
import type { Range } from '@varve/tree'

/** The key under which a file source looks, in a load's context, for these hooks. */
const HOOKS = Symbol.for('varve.importHooks')

export interface ImportHooks {
  /** Is called with the absolute path of each file that an `$import` names, which may be missing, and with where it does. */
  found?(path: string, importer: string, range: Range | undefined): void
  /** Finds a package's file in place of Node, and throws as `require.resolve` does. */
  resolve?(name: string, importer: string): string
}

/** Adds hooks to those that the wrappers around the provider give. */
export function withImportHooks(provider: Provider, hooks: ImportHooks): Provider {
  return wrapProvider(provider, {
    load(context) {
      const outer = (context as { [HOOKS]?: ImportHooks })[HOOKS]
      const found: ImportHooks['found'] = (...given) => {
        outer?.found?.(...given)
        hooks.found?.(...given)
      }
      return provider.load({ ...context, ...{ [HOOKS]: { ...outer, ...hooks, found } } })
    },
  })
}

/** The folder, which may be a link, in which Node finds the package of a name such as `@acme/config/base.yaml`. */
export function installedPackage(name: string, importer: string): { folder: string; rest: string } | undefined {
  const [, own = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/s.exec(name) ?? []
  const folders = createRequire(importer).resolve.paths(name) ?? []
  const folder = folders.map((each) => join(each, own)).find((each) => existsSync(each))
  return folder === undefined ? undefined : { folder, rest }
}
