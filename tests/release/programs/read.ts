// Reads each kind of source with the reading entries. It has no top-level await, so that it also runs as CommonJS.
import { mkdirSync, writeFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { ConfigError, defineConfig, memory, readConfig, readConfigSync } from '@varve/core/read'
import { env } from '@varve/provider-env'
import { dotenvFiles, jsonFile, secretsDir, tomlFile, yamlFile } from '@varve/provider-file/read'
import { param, parameters } from '@varve/schema'

// In a folder, since Bun would load a `.env` from the working directory itself.
mkdirSync('read/secrets', { recursive: true })
writeFileSync('read/app.json', '{ "json": 1 }')
writeFileSync('read/app.yaml', 'yaml: &two 2\nalias: *two')
writeFileSync('read/app.toml', 'toml = 3')
writeFileSync('read/.env', 'DOTENV=4')
writeFileSync('read/secrets/token', 'hunter2')

export const schema = parameters({
  json: param.int(),
  yaml: param.int(),
  alias: param.int(),
  toml: param.int(),
  dotenv: param.int(),
  port: param.port(),
  token: param.string(),
})

export const providers = () => [
  jsonFile('read/app.json'),
  yamlFile('read/app.yaml'),
  tomlFile('read/app.toml'),
  dotenvFiles({ dir: 'read', env: {} }),
  secretsDir('read/secrets'),
  env({ prefix: 'APP', env: { APP__PORT: '5' } }),
]

export const definition = defineConfig(() => ({ schema, providers: providers() }))
export const values = readConfigSync({ schema, strict: true, providers: providers() })
export const port: number = values.port
// @ts-expect-error
export const typo = values.prot

export async function report() {
  const invalid = readConfig({ schema, providers: [...providers(), memory({ port: 'x' })] })
  const error: unknown = await invalid.catch((thrown) => thrown)
  return {
    readings: [values, await readConfig({ schema, providers: providers() }), definition.readSync()],
    isFrozen: Object.isFrozen(values),
    showsSecret: inspect(values).includes('hunter2'),
    invalid: error instanceof ConfigError && error.issues.map(({ path }) => path),
  }
}
