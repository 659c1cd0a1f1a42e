import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ConfigOptions, ReadDefinition } from '@varve/core'
import { fail } from '@varve/tree'
import { failed } from './failure.js'
import { useFullSources } from './full-sources.js'

async function importDefault(path: string): Promise<unknown> {
  if (!/\.[cm]?ts$/.test(path)) return (await import(pathToFileURL(path).href)).default
  // Node's own support is absent from Node 20, and cannot follow an import of `./schema.js` to `schema.ts`.
  const { createJiti } = await import('jiti')
  // Its disk cache would copy the secrets of the file to a shared folder.
  return createJiti(path, { fsCache: false }).import(path, { default: true })
}

/** Runs a file whose default export is what `defineConfig` gave. */
export async function loadDefinition(path: string): Promise<ReadDefinition<ConfigOptions>> {
  const origin = { provider: '', source: path }
  if (!existsSync(path)) fail('file_not_found', 'no such file', '', origin)
  await useFullSources()
  const exported = await importDefault(resolve(path)).catch((error) => failed(error, path))
  // A compiler may have put the default export inside `module.exports`.
  const definition = ((exported as { default?: unknown } | undefined)?.default ?? exported) as
    | ReadDefinition<ConfigOptions>
    | undefined
  if (typeof definition?.options !== 'function' || !Array.isArray(definition.profiles))
    fail('invalid_option', 'expected the default export to be what defineConfig gives', '', origin)
  return {
    ...definition,
    options(context) {
      try {
        return definition.options(context)
      } catch (error) {
        return failed(error, path)
      }
    },
  }
}
