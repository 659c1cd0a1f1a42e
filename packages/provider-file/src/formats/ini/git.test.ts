import { spawnSync } from 'node:child_process'
import { loadConfig } from '@varve/core'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { awkward } from '../../../../../tests/support/formats.js'
import { put, scratch } from '../../../../../tests/support/helpers.js'
import { file } from '../../index.js'
import { iniFormat } from '../../ini.js'

const format = iniFormat({ dialect: 'git' })
const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((each) => each.join(''))

/** What git finds in a file, by the names that it lists. */
function theirs(path) {
  const { status, stdout } = spawnSync('git', ['config', '--file', path, '--list', '--null'], { encoding: 'utf8' })
  if (status !== 0) return 'refused'
  const entries = stdout.split('\0').filter(Boolean)
  return Object.fromEntries(
    entries.map((entry) => /^(.*?)(?:\n(.*))?$/s.exec(entry)).map(([, name, value]) => [name, value ?? true]),
  )
}

function ours(text) {
  const values = {}
  try {
    format.parse(text, 'f').walk((node, path) => {
      const folded = path.map((key, index) => (index === 0 || index === path.length - 1 ? key.toLowerCase() : key))
      if (node.isLeaf()) values[folded.join('.')] = node.value
    })
  } catch (error) {
    if (error.code === 'syntax') return 'refused'
    throw error
  }
  return values
}

describe.skipIf(spawnSync('git', ['--version']).error)('beside git config (needs git)', () => {
  it('reads and refuses the same generated files', () => {
    const path = scratch()('config')
    // Versions of git differ on a tab between words, so there is none outside quotes.
    const value = textOf(...'ab  é=#;', '" a#\t"', '""', '\\"', '\\\\', '\\n', '\\t', '\\b', '\\\n', '"x\\\n y"', "'")
    const entry = fc.tuple(fc.constantFrom('k', '\tK ', '  sub', 'x-1 '), value).map((parts) => parts.join('='))
    const header = fc.constantFrom(
      '[a]',
      '[A] ; c',
      '[a "sub"]',
      '[a "S\\"\\\\\\x.y"]',
      '[a.Sub]',
      '[b] k = 1',
      '[b ""]',
    )
    const odd = fc.constantFrom(
      '',
      '# c \\',
      'bare',
      'bare # c',
      'k = \\q',
      'k = "open',
      'a_b = 1',
      '[a b]',
      '[a "b" ]',
    )
    const line = fc.oneof({ arbitrary: entry, weight: 6 }, { arbitrary: header, weight: 3 }, odd)
    fc.assert(
      fc.property(fc.array(line, { maxLength: 8 }), fc.constantFrom('\n', '\r\n'), (lines, lineEnd) => {
        const text = ['[a]', ...lines].join('\n').replaceAll('\n', lineEnd)
        put(path, text)
        expect(ours(text)).toEqual(theirs(path))
      }),
      { numRuns: 400 },
    )
  })

  it('saves generated values so that git reads them', () => {
    const path = scratch()('config')
    const before = '[a]\n\tplain = 1 # c\n\tquoted = "x"\n\tlong = a \\\n b\n\tempty =\n\tbare\n'
    const keys = ['plain', 'quoted', 'long', 'empty', 'bare', 'new']
    fc.assert(
      fc.property(awkward, textOf(...'aB ."\\]#'), (value, subsection) => {
        const paths = [...keys.map((key) => ['a', key]), ['b', subsection, 'k']]
        put(
          path,
          format.edit(
            before,
            paths.map((each) => ({ path: each, value })),
          ),
        )
        expect(theirs(path)).toEqual(Object.fromEntries(paths.map((each) => [each.join('.'), value])))
      }),
      { numRuns: 200 },
    )
  })

  it('saves to a file that is known by its name', async () => {
    const path = scratch({ '.gitconfig': '[core]\n\teditor = vi\n' })('.gitconfig')
    const provider = file(path)
    const config = await loadConfig({ providers: [provider] })
    await config.save(provider, { 'core.editor': 'C:\\dir', 'alias.x': 'a#b' })
    expect(theirs(path)).toEqual({ 'core.editor': 'C:\\dir', 'alias.x': 'a#b' })
  })
})
