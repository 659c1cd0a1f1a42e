import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { ROOT, scratch } from './support/helpers.js'

const PRELUDE = `import { type Config, decode, defineConfig, loadConfigSync } from '@varve/core'
import { param, parameters } from '@varve/schema'
import { z } from 'zod'
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
const is = <Expected>() => <Actual>(_: Actual, ...wrong: Same<Expected, Actual> extends true ? [] : [never]) => wrong
`

function compile(text) {
  const at = scratch({ 'a.ts': PRELUDE + text, 'package.json': '{ "type": "module" }' })
  symlinkSync(join(ROOT, 'tests/node_modules'), at('node_modules'))
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--extendedDiagnostics', 'a.ts']
  const { stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), options, { cwd: at(), encoding: 'utf8' })
  return {
    errors: stdout.split('\n').filter((line) => line.includes('error')),
    work: Number(/Instantiations: +(\d+)/.exec(stdout)[1]),
  }
}

it('checks paths and value types', () => {
  const { errors } = compile(`
    const config = loadConfigSync({ defaults: { http: { port: 1, on: false }, 'a.b': { c: '' }, list: [{ n: 1 }], open: {} }, aliases: { web: 'http' } })
    is<number>()(config.get('http.port'))
    is<boolean>()(config.values.http.on)
    is<{ n: number }[]>()(config.copy('list'))
    config.copy().http.port = 2
    const defined = defineConfig(({ profile }) => ({ defaults: { port: 1, profile } }), { profiles: ['a', 'b'] })
    is<number>()(defined.loadSync().get('port'))
    is<'a' | 'b'>()(loadConfigSync(defined.options()).get('profile'))
    const servers = param.list('S', { wait: param.duration().default('1s'), tag: param.string().nullable().optional() })
    is<{ wait: number; tag?: string | null }[]>()(loadConfigSync({ schema: parameters({ servers: servers.default([{ wait: '2s' }]) }) }).copy('servers'))
    is<string>()(config.get('a.b.c'))
    is<number | undefined>()(config.get('list.0.n'))
    is<unknown>()(config.get('open.any.thing'))
    is<number>()(config.get('web.port'))
    is<number>()(config.sub('http').get('port'))
    is<unknown>()(config.get(['any', 0]))
    is<unknown>()(config.get('any' as string))
    is<number | undefined>()(config.int('any', undefined))
    is<number[]>()(config.list('any', 'int'))
    config.set('http', { on: true })
    config.onChange('http.port', (port) => is<number>()(port))
    // @ts-expect-error
    config.get('http.prot')
    // @ts-expect-error
    config.has('http.port.deeper')
    // @ts-expect-error
    config.sub('http').get('http')
    // @ts-expect-error
    config.set('http.port', '80')
    // @ts-expect-error
    config.values.http.port = 2
    // @ts-expect-error
    loadConfigSync({ defaults: { n: 1 }, validate: (values) => values.m })

    is<number>()(loadConfigSync({ defaults: { a: { 'b.c': 1 } }, delimiter: '::' }).get('a::b.c'))
    is<unknown>()(loadConfigSync().get('any.thing'))
    const untyped: Config = config
    is<unknown>()(untyped.get('any'))
    const named: Config<{ n: number }> = loadConfigSync({ defaults: { n: 1 } })

    const Tree = z.object({ n: z.number(), get next() { return Tree.optional() }, by: z.record(z.string(), z.object({ on: z.boolean() })) })
    const zod = loadConfigSync({ schema: Tree })
    is<number | undefined>()(zod.get('next.next.n'))
    is<boolean | undefined>()(zod.get('by.x.on'))
    is<number>()(decode(named, 'n', z.number()))
    // @ts-expect-error
    zod.get('next.m')

    const declared = loadConfigSync({ schema: parameters({
      s: { mode: param.enum('', ['a', 'b']), maybe: param.int().optional(), wait: param.duration().default('1s'), url: param.url().convert((url) => url.length) },
      ports: param.list('', param.port()),
    }) })
    is<'a' | 'b'>()(declared.values.s.mode)
    is<number | undefined>()(declared.get('s.maybe'))
    is<number>()(declared.values.s.url)
    is<readonly number[]>()(declared.values.ports)
    // @ts-expect-error
    param.port().default('80')
  `)
  expect(errors).toEqual([])
})

it('types the values that are read once, from either entry point', () => {
  const { errors } = compile(`
    import { readConfig, readConfigSync } from '@varve/core'
    import { defineConfig as defineReading } from '@varve/core/read'
    const schema = z.object({ port: z.number(), hosts: z.array(z.string()) })
    const values = readConfigSync({ schema, validate: ({ port }) => port > 1 })
    is<{ readonly port: number; readonly hosts: readonly string[] }>()(values)
    is<number>()((await readConfig({ defaults: { a: { b: 1 } } })).a.b)
    is<typeof values>()(defineConfig(() => ({ schema, watch: true })).readSync())
    const reading = defineReading(({ profile }) => ({ defaults: { profile } }), { profiles: ['a', 'b'] })
    is<'a' | 'b'>()((await reading.read()).profile)
    is<'a' | 'b'>()(loadConfigSync(reading.options()).values.profile)
    // @ts-expect-error
    readConfigSync({ schema, watch: true })
    // @ts-expect-error
    readConfigSync({ schema, restart: ['port'] })
    // @ts-expect-error
    reading.load()`)
  expect(errors).toEqual([])
})

it('checks 500 keys, each read once, with little work for the compiler', () => {
  const range = (length) => Array.from({ length }, (_, index) => index)
  const declare = (leaf) =>
    `{ ${range(20).map((a) => `s${a}: { ${range(5).map((b) => `g${b}: { ${range(5).map((c) => `k${c}: ${leaf}`)} }`)} }`)} }`
  const reads = (name) =>
    range(500)
      .map((n) => `is<number>()(${name}.get('s${n % 20}.g${Math.floor(n / 20) % 5}.k${Math.floor(n / 100)}'))`)
      .join('\n')
  const { errors, work } = compile(
    `const a = loadConfigSync({ defaults: ${declare(1)} })\nconst b = loadConfigSync({ schema: parameters(${declare('param.int()')}) })\n${reads('a')}\n${reads('b')}`,
  )
  expect(errors).toEqual([])
  // Instantiations stand in for time, which would vary with the machine. The compiler gives up on one expression at 5 million.
  expect(work).toBeLessThan(1_000_000)
})
