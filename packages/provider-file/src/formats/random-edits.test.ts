import { spawnSync } from 'node:child_process'
import { parse as hcl2json } from '@cdktn/hcl2json'
import dotenv from 'dotenv'
import fc from 'fast-check'
import { load } from 'js-yaml'
import JSON5 from 'json5'
import { parse as parseJsonc } from 'jsonc-parser'
import { parse as parseToml } from 'smol-toml'
import { expect, it } from 'vitest'
import { commentedCase, plainOf, strayComments } from '../../../../tests/support/commented.js'
import { awkward, FORMATS, parse } from '../../../../tests/support/formats.js'
import { scratch } from '../../../../tests/support/helpers.js'

const CASES = 100
/** Every batch here fits its format, so a refusal is a shortcoming. */
const LEAST_SHARE_MADE = 0.99
const DRAWS = 500

const JAVA = `import java.io.*; import java.util.*;
class Read { public static void main(String[] files) throws Exception {
  for (String file : files) { Properties p = new Properties(); p.load(new FileInputStream(file));
    for (String key : p.stringPropertyNames())
      System.out.print(Base64.getEncoder().encodeToString((key + "\\0" + p.get(key)).getBytes("UTF-8")) + " ");
    System.out.println(); } } }`

function withJava(texts) {
  const at = scratch({ 'Read.java': JAVA, ...Object.fromEntries(texts.entries()) })
  const files = texts.map((_, index) => at(`${index}`))
  const lines = spawnSync('java', [at('Read.java'), ...files], { encoding: 'utf8' }).stdout.split('\n')
  const pair = (word) => Buffer.from(word, 'base64').toString().split('\0')
  return texts.map((_, index) => Object.fromEntries(lines[index].split(' ').filter(Boolean).map(pair)))
}

function withGit(input) {
  const { stdout } = spawnSync('git', ['config', '--file', '-', '--list', '--null'], { input, encoding: 'utf8' })
  const sections = {}
  for (const [, section, key, value] of stdout.matchAll(/(\w+)\.(\w+)\n([^\0]*)\0/g)) {
    sections[section] = { ...sections[section], [key]: value }
  }
  return sections
}

function withJsonc(text) {
  const errors = []
  const data = parseJsonc(text, errors)
  return errors.length > 0 ? errors : data
}

function withDotenv(text) {
  const pairs = Object.entries(dotenv.parse(text))
  return Object.fromEntries(pairs.map(([name, value]) => [name.toLowerCase().replaceAll('__', '.'), value]))
}

/** hcl2json makes a list of every block, so a list of one map and that map count as the same. */
function unwrapped(data) {
  if (typeof data !== 'object') return data
  if (!Array.isArray(data)) return Object.fromEntries(Object.entries(data).map(([key, each]) => [key, unwrapped(each)]))
  return data.length === 1 && typeof data[0] === 'object' ? unwrapped(data[0]) : data.map(unwrapped)
}

const each = (read) => (texts) => Promise.all(texts.map((text) => read(text)))

it.for([
  { kind: 'yaml', peer: 'js-yaml', read: each(load) },
  { kind: 'toml', peer: 'smol-toml', read: each(parseToml) },
  { kind: 'json', peer: 'jsonc-parser', read: each(withJsonc) },
  { kind: 'json5', peer: 'json5', read: each(JSON5.parse) },
  { kind: 'hcl', peer: 'hcl2json', read: each((text) => hcl2json('f.hcl', text)), normal: unwrapped },
  { kind: 'dotenv', peer: 'dotenv', read: each(withDotenv) },
  { kind: 'properties', peer: 'Java', read: withJava, needs: 'javac' },
  { kind: 'ini', peer: 'git', read: each(withGit), needs: 'git' },
])('a batch of edits to $kind changes just its keys for $peer, and moves no comment', async (row, { skip }) => {
  const { kind, read, needs, normal = (data) => data } = row
  skip(Boolean(needs && spawnSync(needs, ['--version']).error), `needs ${needs}`)
  const made = []
  for (const draws of fc.sample(fc.noBias(fc.array(fc.nat(), { minLength: DRAWS, maxLength: DRAWS })), CASES)) {
    let drawn = 0
    const { text, edits, root } = commentedCase(kind, (bound) => draws[drawn++ % DRAWS] % bound)
    try {
      made.push({ text, edits, root, result: FORMATS[kind].edit(text, edits) })
    } catch (error) {
      expect(error.code, error.stack).toBe('edit_refused')
    }
  }
  expect(made.length / CASES).toBeGreaterThanOrEqual(LEAST_SHARE_MADE)
  expect(made.flatMap(({ edits }) => edits).length).toBeGreaterThan(CASES)

  const theirs = await read(made.map(({ result }) => result))
  for (const [index, { text, edits, root, result }] of made.entries()) {
    const story = `${text}\n${JSON.stringify(edits)}\n${result}`
    expect(normal(theirs[index]), story).toEqual(normal(plainOf(root)))
    expect(strayComments(text, result, root), story).toEqual([])
  }
})

it('writes a .env value that dotenv reads as it was saved, or refuses one that no quoting can hold', () => {
  const old = fc.constantFrom('x', '"x"', "'x'", '`x`', '"x\ny"', '')
  fc.assert(
    fc.property(old, awkward, (written, value) => {
      const rest = 'B=\'\'\nC=""\nD=``\n'
      let text = ''
      try {
        text = FORMATS.dotenv.edit(`A=${written} # c\n${rest}`, [{ path: ['a'], value }])
      } catch (error) {
        expect([error.code, /["\\]/.test(value)]).toEqual(['edit_refused', true])
        return
      }
      expect(withDotenv(text)).toEqual({ a: value, b: '', c: '', d: '' })
      expect(parse('dotenv', text).a).toBe(value)
    }),
    { numRuns: 1000 },
  )
})
