import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ConfigError, type ConfigOptions, type Definition } from '@varve/core'
import { fail, type Origin } from '@varve/tree'

const USUAL_NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs'].map((extension) => `varve.config.${extension}`)

/** The files in the working folder that have a definition's name. */
export function definitionFiles(): string[] {
  return USUAL_NAMES.filter((name) => existsSync(name))
}

/** The definition in the working folder, if there is one. */
export function findDefinition(): string | undefined {
  const [found, other] = definitionFiles()
  if (other) fail('bad_usage', `both ${found} and ${other} are here; choose one with --config`)
  return found
}

async function importDefault(path: string): Promise<unknown> {
  if (!/\.[cm]?ts$/.test(path)) return (await import(pathToFileURL(path).href)).default
  // Node's own support is absent from Node 20, and cannot follow an import of `./schema.js` to `schema.ts`.
  const { createJiti } = await import('jiti')
  // Its disk cache would copy the secrets of the file to a shared folder.
  return createJiti(path, { fsCache: false }).import(path, { default: true })
}

/** What the application's code throws may quote its source or a secret, so only the kind of error is told. */
function failed(error: unknown, origin: Origin): never {
  if (error instanceof ConfigError) throw error
  const { name, code } = (error ?? {}) as { name?: unknown; code?: unknown }
  const kind = [code, name].find((each) => typeof each === 'string' && /^(\w*Error|[A-Z_]+)$/.test(each)) ?? 'an error'
  return fail(
    'script_failed',
    `the definition threw ${kind}; run it with the application to see the message`,
    '',
    origin,
  )
}

/** Runs a file whose default export is what `defineConfig` gave. */
export async function loadDefinition(path: string): Promise<Definition<ConfigOptions>> {
  const origin = { provider: '', source: path }
  if (!existsSync(path)) fail('file_not_found', 'no such file', '', origin)
  const exported = await importDefault(resolve(path)).catch((error) => failed(error, origin))
  // A compiler may have put the default export inside `module.exports`.
  const definition = ((exported as { default?: unknown } | undefined)?.default ?? exported) as
    | Definition<ConfigOptions>
    | undefined
  if (typeof definition?.options !== 'function' || !Array.isArray(definition.profiles))
    fail('invalid_option', 'expected the default export to be what defineConfig gives', '', origin)
  return {
    ...definition,
    options(context) {
      try {
        return definition.options(context)
      } catch (error) {
        return failed(error, origin)
      }
    },
  }
}
