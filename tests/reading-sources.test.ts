import { join } from 'node:path'
import { loadConfig, once, tolerant } from '@varve/core'
import { jsonFile as fullJsonFile } from '@varve/provider-file/json'
import { jsonFile } from '@varve/provider-file/read'
import { buildSync } from 'esbuild'
import { expect, it } from 'vitest'
import { node, ROOT, scratch, script, watched } from './support/helpers.js'

const ENTRY = '@varve/provider-file/read'

/** Text that only the code of each source has. */
const SIGNS = {
  jsonFile: 'name: "json"',
  yamlFile: 'BLOCK_FOLDED',
  tomlFile: 'TOMLInlineTable',
  secretsDir: 'not_a_directory',
  dotenvFiles: 'secp256k1',
}

function bundle(contents, external = []) {
  const stdin = { contents, resolveDir: join(ROOT, 'tests') }
  return buildSync({ stdin, external, bundle: true, format: 'esm', platform: 'node', write: false }).outputFiles[0].text
}

it.each(Object.keys(SIGNS))('bundles the reading %s with no watching, no saving and no other format', (name) => {
  const code = bundle(`export { ${name} } from '${ENTRY}'`, ['@varve/core', '@varve/tree'])
  expect(code).not.toMatch(
    /\.watch\(|renameSync|writeSync|cannot_save|unrepresentable|createCipheriv|Can only stringify/,
  )
  expect(Object.keys(SIGNS).filter((each) => code.includes(SIGNS[each]))).toEqual([name])
})

const FILES = { '.env': 'A=1', 'plain.yaml': 'a: 2', 'anchor.yaml': 'a: &anchor 3', 'app.toml': 'a = 4' }
const SOURCES = `[dotenvFiles({ dir, env: {} }), yamlFile(dir + '/plain.yaml'), yamlFile(dir + '/anchor.yaml'), tomlFile(dir + '/app.toml')]`
const IMPORTS = `import { loadConfigSync } from '@varve/core'; import { dotenvFiles, tomlFile, yamlFile } from '${ENTRY}'`

it.each(['import', 'require'])('loads a library only when a file needs it, through %s', (way) => {
  const program = `
    const dir = process.argv[1]
    const require = process.getBuiltinModule('node:module').createRequire(process.cwd() + '/')
    const { loadConfigSync } = await ${way}('@varve/core')
    const { dotenvFiles, tomlFile, yamlFile } = await ${way}('${ENTRY}')
    for (const provider of ${SOURCES}) {
      const value = loadConfigSync({ providers: [provider], onWarning() {} }).get('a')
      const files = Object.keys(require.cache).join()
      console.log(String(value), ...['yaml', 'toml'].filter((name) => files.includes(name + '-library.js')))
    }`
  const flags = way === 'require' ? ['--no-experimental-require-module'] : []
  const { stdout, stderr } = node([...flags, ...script(program, scratch(FILES)())])
  expect({ stdout, stderr }).toEqual({ stdout: '1\n2\n3 yaml\n4 yaml toml\n', stderr: '' })
})

it('finds the libraries in a bundle', () => {
  const program = `${IMPORTS}
    const dir = process.cwd()
    console.log(${SOURCES}.map((each) => loadConfigSync({ providers: [each], onWarning() {} }).get('a')).join())`
  const at = scratch({ ...FILES, 'main.mjs': bundle(program) })
  expect(node(['main.mjs'], { cwd: at() })).toMatchObject({ stdout: '1,2,3,4\n', stderr: '' })
})

it('tells a configuration that watches of a source that cannot', async () => {
  const path = scratch({ 'a.json': '{}' })('a.json')
  const unwatched = { ...fullJsonFile(path, { name: 'unwatched' }), watch: undefined }
  const providers = [tolerant(jsonFile(path)), once(fullJsonFile(path, { name: 'full' })), unwatched]
  const { errors } = await watched(loadConfig, { providers })
  expect(errors.map(({ code, message }) => [code, message.includes(`file:${path} is from`)])).toEqual([
    ['cannot_watch', true],
  ])
})
