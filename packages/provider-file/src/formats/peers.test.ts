import { spawnSync } from 'node:child_process'
import { parse as hcl2json } from '@cdktn/hcl2json'
import dotenv from 'dotenv'
import fc from 'fast-check'
import ini from 'ini'
import { describe, expect, it } from 'vitest'
import { awkward, FORMATS, parse } from '../../../../tests/support/formats.js'
import { scratch } from '../../../../tests/support/helpers.js'

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((each) => each.join(''))
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((each) => each.join(''))
const linesOf = (line) => fc.array(line, { maxLength: 8 }).map((lines) => `${lines.join('\n')}\n`)
const plain = (value) => JSON.parse(JSON.stringify(value))

describe('beside dotenv', () => {
  const theirs = (text) =>
    Object.fromEntries(Object.entries(dotenv.parse(text)).map(([name, value]) => [name.toLowerCase(), value]))

  it('agrees on generated files', () => {
    const bare = textOf(...'ab1 =:/$é\\{')
    const quoted = fc.oneof(
      joined('"', textOf(..."a #='\n`", '\\n', '\\r', '\\t'), '"'),
      joined("'", textOf(...'a #="\n', '\\n'), "'"),
      joined('`', textOf(...'a #\'"\n'), '`'),
    )
    const pair = joined(
      fc.constantFrom('', '  ', 'export '),
      fc.constantFrom('A', 'B_C', 'D1', 'E-F'),
      fc.constantFrom('=', ' = '),
      fc.oneof(bare, quoted),
      fc.constantFrom('', ' ', ' # note'),
    )
    fc.assert(
      fc.property(
        linesOf(fc.oneof(pair, pair, fc.constantFrom('', '# comment', '  # X=1'))),
        (text) => void expect(parse('dotenv', text)).toEqual(theirs(text)),
      ),
    )
  })

  it.each([
    ['A=k9#zz', 'k9#zz', 'k9'],
    ['A="say \\"hi\\" \\\\"', 'say "hi" \\', 'say \\"hi\\" \\\\'],
  ])('differs on purpose for %s', (text, ours, other) =>
    expect([parse('dotenv', text).a, theirs(text).a]).toEqual([ours, other]),
  )
})

describe('beside ini', () => {
  it('agrees on generated ordinary files', () => {
    const value = fc.oneof(textOf(...'ab1 =:/é'), joined('"a', textOf(...'a ;#='), '"'))
    const line = fc.oneof(
      joined(fc.constantFrom('a', 'b c', 'd.e', 'list[]'), fc.constantFrom('=', ' = '), value),
      joined('z=a', textOf(...'ab'), ' ; note'),
      fc.constantFrom('', '; c', '# c', 'bare', '[s]', '[t]', '[u.v]'),
    )
    fc.assert(fc.property(linesOf(line), (text) => void expect(parse('ini', text)).toEqual(plain(ini.parse(text)))))
  })

  it('gives just what ini gives in the npm dialect, for any text', () => {
    const line = fc.oneof(awkward, joined(awkward, '=', awkward), joined('[', awkward, ']'))
    // `ini` throws when a section has the name of a bare key.
    const outcome = (read) => {
      try {
        return plain(read())
      } catch {
        return 'refused'
      }
    }
    fc.assert(
      fc.property(
        linesOf(line),
        (text) => void expect(outcome(() => parse('npm', text))).toEqual(outcome(() => ini.parse(text))),
      ),
    )
  })

  it.each([
    ['a=x;y#z', { a: 'x;y#z' }, { a: 'x' }],
    ['a=\\\\srv', { a: '\\\\srv' }, { a: '\\srv' }],
    ['a: b', { a: 'b' }, { 'a: b': true }],
    ['a=x\n y', { a: 'x\ny' }, { a: 'x', y: true }],
    ["a=true\nb='1'", { a: 'true', b: '1' }, { a: true, b: 1 }],
  ])('differs on purpose for %j', (text, ours, other) =>
    expect([parse('ini', text), plain(ini.parse(text))]).toEqual([ours, other]),
  )
})

describe('beside hcl2json', () => {
  const string = joined('"', textOf(...'ab #/é{}', '\\n', '\\"', '\\\\', '\\u00e9', '$ ', '% '), '"')
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      string,
      fc.constantFrom('1', '-2', '1.5', '1e3', 'true', 'false', 'null'),
      joined(
        '[',
        fc
          .array(tie('value'), { maxLength: 3 })
          .chain((items) => fc.constantFrom(items.join(', '), items.map((item) => `\n${item}, # c\n`).join(''))),
        ']',
      ),
      joined('{ a = ', tie('value'), fc.constantFrom(', ', '\n'), '"b c" : ', tie('value'), ' }'),
    ),
  }))
  const heredoc = joined(
    fc.constantFrom('<<E\n', '<<-E\n'),
    linesOf(joined(fc.constantFrom('', '  ', '    '), fc.constantFrom('x', '"y" # z', '\\n'))),
    'E',
  )
  const body = joined('x = ', value, fc.constantFrom('', ' // c', ' /* c */'), '\ny = ', fc.oneof(value, heredoc), '\n')

  it('agrees on generated files, but for wrapping each block in a list', async () => {
    await fc.assert(
      fc.asyncProperty(body, body, body, body, async (top, labelled, first, second) => {
        const text = `${top}svc "web" {\n${labelled}}\nrule {\n${first}}\nrule {\n${second}}\n`
        const { svc, ...rest } = await hcl2json('f.hcl', text)
        expect(parse('hcl', text)).toEqual({ ...rest, svc: { web: svc.web[0] } })
      }),
      { numRuns: 150 },
    )
  })
})

const JAVA = `import java.io.*; import java.nio.file.*; import java.util.*;
class Read { public static void main(String[] a) throws Exception { Base64.Encoder e = Base64.getEncoder();
  for (String line : Files.readAllLines(Path.of(a[0]))) { Properties p = new Properties();
    try { p.load(new StringReader(new String(Base64.getDecoder().decode(line), "UTF-8")));
      for (String k : p.stringPropertyNames()) System.out.print(e.encodeToString((k + "\\0" + p.get(k)).getBytes("UTF-8")) + " ");
    } catch (IllegalArgumentException x) { System.out.print("refused"); }
    System.out.println(); } } }`

it.skipIf(spawnSync('javac', ['-version']).error)(
  "agrees with Java's Properties on 5,000 generated files (needs a JDK)",
  () => {
    const texts = fc.sample(
      linesOf(textOf(...'ab =:#!\t\\\\', '\\u00e9', '\\n', '\\u1')).map((text) => `${text}z=1`),
      5000,
    )
    const at = scratch({
      'Read.java': JAVA,
      inputs: texts.map((text) => `${Buffer.from(text).toString('base64')}\n`).join(''),
    })
    const lines = spawnSync('java', [at('Read.java'), at('inputs')], { encoding: 'utf8' }).stdout.split('\n')
    const ours = (text) => {
      try {
        return [...FORMATS.properties.parse(text, 'f').entries]
          .map(([key, node]) => Buffer.from(`${key}\0${node.value}`).toString('base64'))
          .sort()
      } catch {
        return ['refused']
      }
    }
    expect(
      texts.filter((text, index) => `${ours(text)}` !== `${lines[index].split(' ').filter(Boolean).sort()}`),
    ).toEqual([])
  },
)
