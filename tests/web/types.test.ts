import { expect, it } from 'vitest'
import { compile } from '../support/compile.js'

const PROGRAM = `import { defineConfig, param, parameters } from 'varve'
import { defineConfig as defineReading } from 'varve/read'
import { publicValues } from 'varve/web'
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
const is = <Expected>() => <Actual>(_: Actual, ...wrong: Same<Expected, Actual> extends true ? [] : [never]) => wrong

const schema = parameters({
  api: { url: param.url(), token: param.string(), wait: param.duration().optional() },
  features: { beta: param.boolean() },
  limits: param.map('Limits', param.int()),
  NEXT_PUBLIC_NAME: param.string(),
  NEXT_SECRET: param.string(),
})
const definition = defineConfig(() => ({ schema }), {
  profiles: ['a'],
  public: ['api.url', 'api.wait', 'features', 'limits.upload', 'NEXT_PUBLIC_*'],
})
const values = publicValues<typeof definition>()
is<string>()(values.api.url)
is<number | undefined>()(values.api.wait)
is<boolean>()(values.features.beta)
is<number>()(values.limits.upload)
is<string>()(values.NEXT_PUBLIC_NAME)
// @ts-expect-error
values.api.token
// @ts-expect-error
values.NEXT_SECRET
// @ts-expect-error
values.limits.other
// @ts-expect-error
values.api.url = ''

const none = defineConfig(() => ({ schema }))
// @ts-expect-error
publicValues<typeof none>().api

const colons = defineReading(() => ({ defaults: { a: { b: 1, c: 2 } }, delimiter: ':' }), { public: ['a:b'] })
is<number>()(publicValues<typeof colons>().a.b)
// @ts-expect-error
publicValues<typeof colons>().a.c

const untyped = defineConfig(() => ({}), { public: ['a.b', 'VITE_*'] })
is<unknown>()(publicValues<typeof untyped>().a.b)
is<unknown>()(publicValues<typeof untyped>().VITE_ANY)
// @ts-expect-error
publicValues<typeof untyped>().other
`

it('types the public keys, and refuses every other', () => {
  expect(compile({ 'a.ts': PROGRAM }).complaints).toBe('')
})

it("compiles what a browser application imports without Node's types", () => {
  const files = { 'a.ts': "export * as read from 'varve/read'\nexport * as web from 'varve/web'" }
  expect(compile(files, { types: [], skipLibCheck: false }).complaints).toBe('')
})
