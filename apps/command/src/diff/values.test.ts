import { execFileSync, spawnSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { put } from '../../../../tests/support/helpers.js'
import { application } from '../../../../tests/support/project.js'

const definition = (fields) => `import { defineConfig, file, interpolate } from 'varve'
  import { z } from 'zod'
  class Box { #held; kind = 'box'; constructor(held) { this.#held = held } }
  class Sealed { #held; constructor(held) { this.#held = held } }
  class Masked { constructor(held) { this.held = held } toJSON() { return 'masked' } }
  export default defineConfig(
    ({ profile }) => ({ providers: [file('base.yaml'), interpolate(file(profile + '.yaml'))], schema: z.object({ ${fields} }) }),
    { profiles: ['a', 'b'] },
  )`

const project = (fields, a, b, base = '{}') =>
  application({ 'varve.config.js': definition(fields), 'a.yaml': a, 'b.yaml': b, 'base.yaml': base })

describe('values that print alike', () => {
  it('tells every pair apart, and takes equal ones for the same', () => {
    const makers = {
      set: 'new Set([v])',
      map: 'new Map([[1, v]])',
      pattern: 'new RegExp(v)',
      flags: "new RegExp('a', v === 'x' ? 'i' : 'g')",
      query: 'new URLSearchParams({ v })',
      box: 'new Box(v)',
      sealed: '[new Sealed(v)]',
      masked: 'new Masked(v)',
      closure: '() => v',
      error: 'new Error(v)',
      kind: "v === 'x' ? new Set([1]) : [1]",
      limit: "v === 'x' ? Infinity : -Infinity",
    }
    const names = Object.keys(makers)
    const fields = names.map((name) => `${name}: z.string().transform((v) => ${makers[name]})`).join()
    const text = (value) => names.map((name) => `${name}: ${value}`).join('\n')
    const { varve } = project(fields, text('x'), text('z'))
    expect(JSON.parse(varve('diff a b --json').stdout).changes.map(({ path }) => path)).toEqual(names)
    expect(varve('diff a a --exit-code')).toMatchObject({ status: 0, stderr: '' })
    const { stdout } = varve('diff a b')
    expect(stdout).toMatch(/^- kind +\[1\] \(Set\) .*\n\+ kind +\[1\] \(Array\) /m)
    expect(stdout).toMatch(/^\+ box .*\n +differs in what is not shown/m)
    expect(stdout).toMatch(/^\+ limit +-Infinity /m)
  })

  it('hides a secret that an instance was made from', () => {
    const fields = 'db: z.object({ host: z.string(), password: z.string() }).transform((v) => new Sealed(v))'
    const text = (host) => `db: { host: ${host}, password: ${CANARY} }`
    const result = project(fields, text('x'), text('z')).varve('diff a b --exit-code')
    expect(result.status).toBe(1)
    expectNoCanary([result])
  })

  it('warns of an instance whose input is unknown', () => {
    const { varve } = project('made: z.any().default(() => new Sealed(profile))', '{}', '{}')
    expect(varve('diff a b').stderr).toContain('made: this value may hold more than it shows')
  })

  it('shows the part of a long value that differs', () => {
    const text = (last) => `list: [${Array.from({ length: 100 }, (_, index) => `item${index}`)}, ${last}]`
    const { stdout } = project('list: z.array(z.string())', text('old'), text('new')).varve('diff a b')
    expect(stdout).toMatch(/^- list +….*"item99","old"\] .*\n\+ list +….*"item99","new"\] /m)
  })
})

describe('--without-secrets', () => {
  const fields = (secret) => `wait: z.number().transform((n) => n * 1000), size: z.number().default(5),
    db: z.object({ password: ${secret}, port: z.number() })`
  const BASE = 'db: { port: 1 }'
  const changes = ({ stdout }) =>
    JSON.parse(stdout).changes.map(({ path, before, after }) => [path, before?.value, after?.value])

  it.each([
    ['missing on both sides', 'z.string().min(20)', '', ''],
    ['missing on one side', 'z.string()', `db: { password: ${CANARY} }`, ''],
    ['a URL', 'z.url()', '', ''],
    ['a reference to an unset variable', 'z.string().min(20)', `db: { password: "\${UNSET_A}" }`, ''],
  ])('compares what the schema gives when a secret is %s', (_, secret, a, b) => {
    const { varve } = project(fields(secret), `wait: 1\n${a}`, `wait: 2\n${b}`, BASE)
    const result = varve('diff a b --without-secrets --json')
    expect(result.stderr).toContain('in profile b: db.password: this secret is missing, so it was not compared')
    expect(changes(result)).toEqual([['wait', 1000, 2000]])
    expect(JSON.parse(result.stdout).skipped).toEqual({ secrets: ['db.password'], schema: false })
    expectNoCanary([result])
  })

  it('excuses nothing else, and nothing without the flag', () => {
    const { varve } = project(fields('z.string()'), 'wait: 1', '{}', BASE)
    expect(varve('diff a a').status).toBe(2)
    expect(varve('diff a b --without-secrets')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('in profile b: wait: missing'),
    })
    expect(varve('diff a a --without-secrets').stdout).toMatch(/No value that was compared.*not compared: db.password/s)
  })

  it.skipIf(spawnSync('git', ['--version']).status !== 0).each([
    ['z.string()', [['wait', 1000, 2000]], false],
    ["z.string().startsWith('sk_')", [['wait', 1, 2]], true],
  ])('compares a revision whose secret is %s', (secret, expected, schema) => {
    const { at, varve } = project(fields(secret), `wait: 1\ndb: { password: sk_${CANARY} }`, '{}', BASE)
    const git = (line) => execFileSync('git', line.split(' '), { cwd: at(), stdio: 'ignore' })
    const commit = () => {
      git('add *.yaml varve.config.js package.json')
      git('-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -m test')
    }
    git('init')
    commit()
    put(at('a.yaml'), 'wait: 1')
    commit()
    put(at('a.yaml'), 'wait: 2')
    for (const revision of ['HEAD', 'HEAD~1']) {
      const result = varve(`diff --rev ${revision} --profile a --without-secrets --json`)
      expect(changes(result)).toEqual(expected)
      expect(JSON.parse(result.stdout).skipped).toEqual({ secrets: ['db.password'], schema })
      expect(result.stderr.includes('ran on neither side')).toBe(schema)
      expectNoCanary([result])
    }
  })
})
