import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { decode } from '../source/encoding.js'
import { toml } from '../toml.js'
import { yaml } from '../yaml.js'

const suites = process.env.VARVE_CONFORMANCE
if (!suites)
  console.warn(
    'Skipping the public format suites: set VARVE_CONFORMANCE to a folder with toml-test and yaml-test-suite.',
  )

/** The values in a file, or undefined if it is refused. */
function read(format, path) {
  try {
    return toPlain(format.parse(decode(readFileSync(path), path).text, path))
  } catch (error) {
    if (error.name !== 'ConfigError') throw error
  }
}

describe.skipIf(!suites)('toml-test 1.1', () => {
  const at = (name) => join(suites, 'toml-test/tests', name)
  const cases = (kind) =>
    readFileSync(at('files-toml-1.1.0'), 'utf8')
      .split('\n')
      .filter((name) => name.startsWith(kind) && name.endsWith('.toml'))
  // The suite writes dates in one form, while we keep the text.
  const date = (text) =>
    text
      .toUpperCase()
      .replace(' ', 'T')
      .replace(/^(.*T|)(\d\d:\d\d)(?!:)/, '$1$2:00')
      .replace(/(\.\d*?)0+(?!\d)/, '$1')

  function matches(actual, expected) {
    if (typeof expected.type !== 'string' || typeof expected.value !== 'string') {
      const keys = Object.keys(expected)
      return (
        Array.isArray(actual) === Array.isArray(expected) &&
        Object.keys(actual).length === keys.length &&
        keys.every((key) => key in actual && matches(actual[key], expected[key]))
      )
    }
    const { type, value } = expected
    if (type === 'integer') return actual === (Number.isSafeInteger(+value) ? +value : BigInt(value))
    if (type === 'float') return typeof actual === 'number' && `${actual}` === `${+value.replace('inf', 'Infinity')}`
    if (type === 'bool') return actual === (value === 'true')
    return type === 'string' ? actual === value : date(actual) === date(value)
  }

  it('gives the right values for every valid file', () => {
    const wrong = cases('valid').filter(
      (name) =>
        !matches(
          read(toml, at(name)) ?? { refused: true },
          JSON.parse(readFileSync(at(name.replace(/toml$/, 'json')), 'utf8')),
        ),
    )
    expect([cases('valid').length, wrong]).toEqual([220, []])
  })

  it('refuses the invalid files, but for those whose only fault is their encoding', () => {
    const accepted = cases('invalid').filter((name) => read(toml, at(name)))
    expect([
      cases('invalid').length,
      accepted.filter((name) => name.startsWith('invalid/encoding/')).length,
      accepted.filter((name) => !name.startsWith('invalid/encoding/')),
    ]).toEqual([492, 11, []])
  })
})

describe.skipIf(!suites)('yaml-test-suite', () => {
  const cases = () =>
    readdirSync(join(suites, 'yaml-test-suite'), { recursive: true })
      .filter((name) => name.endsWith('in.yaml'))
      .map(dirname)
      .sort()
  const at = (name, file) => join(suites, 'yaml-test-suite', name, file)

  it('gives the right values for every case that is one map', () => {
    const expected = cases().flatMap((name) => {
      if (
        existsSync(at(name, 'error')) ||
        !existsSync(at(name, 'in.json')) ||
        parseAllDocuments(readFileSync(at(name, 'in.yaml'), 'utf8')).length !== 1
      )
        return []
      const text = readFileSync(at(name, 'in.json'), 'utf8')
      return text.trimStart()[0] === '{' ? [[name, JSON.parse(text)]] : []
    })
    const wrong = expected.filter(([name, values]) => !isDeepStrictEqual(read(yaml, at(name, 'in.yaml')), values))
    expect([expected.length, wrong.map(([name]) => name)]).toEqual([118, []])
  })

  // SF5V repeats the directive %YAML 1.2, which the parser allows and which changes no value.
  it('refuses every invalid case but one', () => {
    const invalid = cases().filter((name) => existsSync(at(name, 'error')))
    expect([invalid.length, invalid.filter((name) => read(yaml, at(name, 'in.yaml')))]).toEqual([94, ['SF5V']])
  })
})
