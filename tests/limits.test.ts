import { loadConfig, memory } from '@varve/core'
import { fromText } from '@varve/provider-file'
import { describe, expect, it } from 'vitest'
import { failure, node, scratch, script } from './support/helpers.js'

const PRELUDE = `import { interpolate, loadConfig, memory } from '@varve/core'; import { cli } from '@varve/provider-cli'
  import { env } from '@varve/provider-env'; import { file, fromText } from '@varve/provider-file'
  const deep = (open, middle = '', close = '') => open.repeat(50000) + middle + close.repeat(50000)
  const chain = (length, line) => Array.from({ length }, (_, n) => line(n, n - 1)).join('\\n')
  const outcome = (provider) => loadConfig({ providers: [provider], onWarning() {} }).then((config) => config.toJSON() && 'loaded', (error) => error.issues[0].message)`

/** Runs in a process with a small heap, which a runaway would exhaust. */
const run = (body, ...args) => node(['--max-old-space-size=512', ...script(`${PRELUDE}\n${body}`, ...args)])

it.each([
  [
    'an alias bomb',
    "fromText(chain(12, (n, p) => n ? `a${n}: &a${n} [${Array(9).fill('*a' + p)}]` : 'a0: &a0 [x]'), 'yaml')",
    'nodes',
  ],
  [
    'a merge bomb',
    "fromText(chain(40, (n, p) => n ? `a${n}: &a${n} {x: {<<: *a${p}}, y: {<<: *a${p}}}` : 'a0: &a0 {k: 1}'), 'yaml')",
    'nodes',
  ],
  ['a circular alias', "fromText('a: &a [*a]', 'yaml')", 'depth'],
  [
    'a bomb of variables',
    "interpolate(fromText(chain(40, (n, p) => n ? `A${n}=\\${A${p}}\\${A${p}}` : 'A0=xx'), 'dotenv'))",
    'bytes',
  ],
  [
    'a bomb of keys',
    "interpolate(fromText(chain(40, (n, p) => n ? `a${n}: \\${config:a${p}}\\${config:a${p}}` : 'a0: xx'), 'yaml'))",
    'bytes',
  ],
  [
    'a bomb of subtrees',
    "interpolate(fromText(chain(40, (n, p) => n ? `a${n}: ['\\${config:a${p}}', '\\${config:a${p}}']` : 'a0: x'), 'yaml'))",
    'nodes',
  ],
  [
    'a long chain of references',
    "interpolate(fromText(chain(50000, (n) => `a${n}=\\${config:a${n + 1}}`), 'properties'))",
    'depth',
  ],
  ['nested fallbacks', "interpolate(memory({ a: deep('${X:-', '', '}') }))", 'depth'],
  ['nested JSON', "fromText(deep('{\"a\":', 1, '}'), 'json')", 'depth'],
  ['nested JSON5', "fromText(deep('{a:', 1, '}'), 'json5')", 'depth'],
  ['nested flow YAML', "fromText('a: ' + deep('[', 1, ']'), 'yaml')", 'depth'],
  ['nested block YAML', "fromText('a:\\n' + deep('- ', 1), 'yaml')", 'depth'],
  ['nested TOML arrays', "fromText('a = ' + deep('[', 1, ']'), 'toml')", 'depth'],
  ['nested TOML tables', "fromText('a = ' + deep('{a=', 1, '}'), 'toml')", 'depth'],
  ['a dotted TOML key', "fromText(deep('a.', 'a = 1'), 'toml')", 'depth'],
  ['a dotted TOML header', "fromText('[' + deep('a.', 'a]'), 'toml')", 'depth'],
  ['an INI section', "fromText('[' + deep('a.', 'a]'), 'ini')", 'depth'],
  ["an INI section in npm's dialect", "fromText('[' + deep('a.', 'a]'), 'ini', { dialect: 'npm' })", 'depth'],
  ['a properties key', "fromText(deep('a.', 'a=1'), 'properties')", 'depth'],
  ['a .env name', "fromText(deep('A__', 'A=1'), 'dotenv')", 'depth'],
  ['nested HCL blocks', "fromText(deep('a {\\n', '', '}\\n'), 'hcl')", 'depth'],
  ['nested HCL lists', "fromText('a = ' + deep('[', 1, ']'), 'hcl')", 'depth'],
  ['HCL labels', "fromText(deep('a ', '{}'), 'hcl')", 'depth'],
  ["a variable's name", "env({ prefix: 'A', env: { [deep('A__', 'A')]: '1' } })", 'depth'],
  ["a variable's JSON", "env({ prefix: 'A', env: { A_A: deep('[', 1, ']') } })", 'depth'],
  ['a flag', "cli({ argv: ['--' + deep('a.', 'a=1')] })", 'depth'],
  ['a key in memory', "memory({ [deep('a.', 'a')]: 1 })", 'depth'],
  ['an object', "{ name: 'x', load: () => JSON.parse(deep('{\"a\":', 1, '}')) }", 'depth'],
  ['a 17 MiB file', 'file(process.argv[1])', 'bytes'],
  ['an endless device', "file('/dev/zero', { format: 'json' })", 'bytes'],
])('names the limit for %s', (name, provider, limit) => {
  const big = name.includes('MiB') ? [scratch({ 'a.json': ' '.repeat(17 * 2 ** 20) })('a.json')] : []
  const { stdout, stderr } = run(`console.log(await outcome(${provider}))`, ...big)
  expect(stdout + stderr).toContain(`the ${limit} limit`)
})

// With 2 million characters, a pattern that took quadratic time would not end before the process is stopped.
it.each(['json', 'json5', 'yaml', 'toml', 'ini', 'dotenv', 'properties', 'hcl', 'env'])(
  'ends on long lines in %s',
  (format) => {
    const { stdout, stderr } = run(
      `const format = process.argv[1]
    for (const piece of [' ', 'a', '_', '1', '"', '\\\\', ' #', '$', '\${', '://a:', '/*', '" ']) {
      const long = piece.repeat(2e6 / piece.length)
      const texts = { json: ['{"a":"%"}', '%x'], json5: ["{a:'%'}", '{a%:1}', '{a:%x}'], yaml: ['a: x%x'], toml: ['a = "%"'], hcl: ['a = "%"', 'a = <<E\\n%x\\nE'], ini: ['a=x%x', '[a%x', 'x%x'] }[format] ?? ['a=x%x', 'x%x=1']
      for (const text of texts.map((each) => each.replace('%', () => long))) {
        await outcome(interpolate(format === 'env' ? env({ prefix: 'A', env: { A_A: long, A_B: '[' + long + ']', ['A_X' + long]: '1' } }) : fromText(text, format)))
      }
      if (format === 'env') for (const getter of ['int', 'float', 'duration', 'bytes', 'date', 'list', 'map']) {
        const config = await loadConfig({ providers: [memory({ a: long + 'x' })] })
        try { config[getter]('a') } catch (error) { error.issues.length }
      }
    }
    console.log('ended')`,
      format,
    )
    expect(stdout + stderr).toBe('ended\n')
  },
)

// On this heap, files of a megabyte or less do what those of 16 MiB do on one of 512 MB.
const SMALL_HEAP = '--max-old-space-size=32'

/** For each format, texts that repeat one thing: what comes first, the thing with `#` for its number, and what ends it. */
const REPEATS = {
  json: [
    ['{"a":[', '1,', '1]}'],
    ['{', '"k#":{},', '"z":1}'],
    ['{"a":1}', '\n', ''],
  ],
  json5: [
    ['{', 'k#:{},', '}'],
    ['{a:"', '\\t', '"}'],
    ['{a', '\\u0061', ':1}'],
  ],
  yaml: [
    ['a: [', '1,', '1]'],
    ['', 'k#: 1\n', ''],
    ['a: "', 'x', '"'],
    ['a: |\n', ' x\n', ''],
    ['a: 1\n', '---\n', ''],
  ],
  toml: [
    ['a=[', '1,', '1]'],
    ['', 'k#=1\n', ''],
    ['', '[[a]]\n', ''],
    ['a="', 'x', '"'],
  ],
  ini: [
    ['', '[k#]\n', ''],
    ['a=1\n', ' x\n', ''],
    ['a=1\n', ' b=1\n', ''],
  ],
  dotenv: [
    ['', 'K#=1\n', ''],
    ['', 'K#__A__A__A__A__A__A=1\n', ''],
    ['A="', '\\n', '"'],
  ],
  properties: [
    ['', 'k#=1\n', ''],
    ['a=', '\\t', ''],
    ['', 'k#.a.a.a.a.a.a=1\n', ''],
    ['a=1', '\r', ''],
  ],
  hcl: [
    ['', 'k# {}\n', ''],
    ['a="', '$', '"'],
    ['a=<<E\n', 'x\n', 'E\n'],
  ],
}

describe('on a small heap', () => {
  it.each(Object.entries(REPEATS))('loads ever larger %s files until it refuses one', (format, repeats) => {
    const body = `const [format, repeats] = [process.argv[1], JSON.parse(process.argv[2])]
      for (const [first, piece, last] of repeats) {
        const outcomes = new Set()
        for (let count = 2000; !outcomes.size || [...outcomes].at(-1) === 'loaded'; count *= 2) {
          const middle = piece.includes('#') ? chain(count, (n) => piece.replace('#', n).trim()) + '\\n' : piece.repeat(count)
          outcomes.add(await outcome(fromText(first + middle + last, format)))
        }
        console.log([...outcomes].join(', ').split(' that ')[0])
      }`
    const { stdout, stderr } = node([SMALL_HEAP, ...script(`${PRELUDE}\n${body}`, format, JSON.stringify(repeats))])
    expect(stdout + stderr).toBe('loaded, over the memory limit\n'.repeat(repeats.length))
  })

  it('reports the first of 40,000 errors in YAML', () => {
    const body = "console.log(await outcome(fromText('a: [' + ','.repeat(40000) + ']', 'yaml')))"
    expect(node([SMALL_HEAP, ...script(`${PRELUDE}\n${body}`)]).stdout).toContain('in quotes (text:1:6)')
  })
})

describe('below the limits', () => {
  it('loads a file with 1,000 uses of one anchor', async () => {
    const text = `base: &base {a: 1, b: [2, 3]}\n${Array.from({ length: 1000 }, (_, n) => `k${n}: {<<: *base}`).join('\n')}`
    expect((await loadConfig({ providers: [fromText(text, 'yaml')] })).get('k999')).toEqual({ a: 1, b: [2, 3] })
  })

  it.each([
    ['depth', fromText(`a: ${'['.repeat(150)}${']'.repeat(150)}`, 'yaml'), 149, 150],
    ['nodes', memory({ a: [1, 2] }), 3, 4],
    ['bytes', fromText('a=1', 'ini'), 2, 3],
  ])('can set the %s limit', async (limit, provider, tooLow, enough) => {
    expect((await failure(loadConfig({ providers: [provider], limits: { [limit]: tooLow } }))).code).toBe(
      'limit_exceeded',
    )
    expect((await loadConfig({ providers: [provider], limits: { [limit]: enough } })).has('a')).toBe(true)
  })
})
