import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { ENTRY_POINTS } from '../../tools/src/workspace.js'
import { application, compile, installed, PLUGINS, SOURCES } from './application.js'
import { readingProgram } from './reading.js'
import { run } from './shell.js'

const SUBPATHS = ENTRY_POINTS.map(({ subpath }) => subpath)

/** Imports these entry points, and exports values whose inferred types the compiler must be able to name. */
function library(prefix, subpaths) {
  return `${subpaths.map((subpath, index) => `export * as m${index} from '${prefix}${subpath}'`).join('\n')}
    import { loadConfigSync } from '${prefix}core'
    import { yamlFile } from '${prefix}provider-file/yaml'
    import { param, parameters } from '${prefix}schema'
    export const provider = yamlFile('app.yaml')
    export const schema = parameters({ port: param.port() })
    export const config = loadConfigSync({ schema, providers: [provider] })
    export const origin = config.explain('port').origin
    export const port: number = config.get('port')
    // @ts-expect-error
    config.get('prot')`
}

const ROOT_LIBRARY = `import { ConfigNode, loadConfigSync } from 'varve'
  export const node = new ConfigNode()
  export const port: number = loadConfigSync({ defaults: { port: 1 }, providers: [] }).get('port')`

it.each([
  ['node10', 'commonjs', ['ts']],
  ['node16', 'node16', ['cts', 'mts']],
  ['nodenext', 'nodenext', ['cts', 'mts']],
  ['bundler', 'preserve', ['cts', 'mts']],
])('type-checks every entry point with TypeScript 5 under %s', (moduleResolution, module, extensions) => {
  // The declarations are one set, and checking them and Node's takes most of the time, so that is done once.
  const skipLibCheck = moduleResolution !== 'node16'
  const subpaths = SUBPATHS.filter((subpath) => skipLibCheck || !PLUGINS.includes(subpath))
  const texts = [...SOURCES.flatMap(([, prefix]) => [library(prefix, subpaths), readingProgram(prefix)]), ROOT_LIBRARY]
  const files = extensions.flatMap((extension) => texts.map((text, index) => [`library${index}.${extension}`, text]))
  const compilerOptions = { strict: true, target: 'es2022', module, moduleResolution, declaration: true }
  const at = application('current', {
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, types: ['node'], skipDefaultLibCheck: true, skipLibCheck },
    },
    ...Object.fromEntries(files),
  })
  expect(compile(at)).toBe('')
})

const attw = (...args) =>
  run(installed(), installed('current/node_modules/.bin/attw'), '--no-definitely-typed', ...args)

it.each(readdirSync(installed('tarballs')))('has %s clean under Are the Types Wrong', (name) => {
  expect(attw(installed('tarballs', name))).toContain('No problems found')
})

it('has the root package clean under Are the Types Wrong', () => {
  const tarball = application('git', {})('varve.tgz')
  run(installed('git/node_modules'), 'tar', '-czf', tarball, 'varve')
  expect(attw(tarball, '--entrypoints', '.', 'read', ...SUBPATHS)).toContain('No problems found')
})
