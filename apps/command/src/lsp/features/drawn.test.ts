import { formatFor } from '@varve/provider-file'
import { fromPlain, toPlain } from '@varve/tree'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { completionsAt, hoverAt, rangesOf, renameFor } from './index.js'

const RUNS = { seed: 1, numRuns: 60 }
const NAMES = ['alpha', 'beta', 'gamma_ray', 'delta', 'no', 'k1']
const ODD_NAMES = ['two words', '😀', 'a:b', 'a#b', "it's", 'a"b', 'a=b']
const PIECES = [
  'a',
  ' ',
  '😀',
  '#',
  ' # ',
  ': ',
  '=',
  '"',
  "'",
  '\n',
  '\\',
  '{',
  '}',
  '[',
  ']',
  ',',
  '- ',
  ';',
  '//',
  'b: 1',
]
const string = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''))
const scalar = fc.oneof(string, fc.nat(), fc.boolean())

function drawnData(format) {
  const isRich = !['ini', 'properties', 'dotenv'].includes(format)
  const names = fc.constantFrom(...NAMES, ...(isRich || format === 'properties' ? ODD_NAMES : []))
  const map = (value) => fc.dictionary(names, value, { minKeys: 1, maxKeys: 3, noNullPrototype: true })
  const leaf = isRich
    ? fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), fc.array(map(scalar), { maxLength: 2 }))
    : scalar
  return map(fc.oneof(leaf, map(fc.oneof(leaf, map(leaf)))))
}

function leavesOf(node, path = []) {
  if (node.kind !== 'map') return [{ node, path }]
  return [...(node.entries ?? [])].flatMap(([key, child]) => leavesOf(child, [...path, key]))
}

/** Writes data in a format, and indexes what the format's parser reads back. */
async function fileOf(name, { data, isWindows }) {
  const format = await formatFor('app', { format: name })
  let text = ''
  try {
    text = format.stringify(fromPlain(data))
  } catch {
    fc.pre(false)
  }
  if (isWindows) text = text.replaceAll('\n', '\r\n')
  const tree = format.parse(text, 'app')
  const leaves = leavesOf(tree).map(({ node, path }, index) => ({
    place: { file: 'app', range: node.origin.range },
    key: { path, name: `key${index}`, isSection: false, isDeclared: true, spellings: [], outcomes: [] },
    variable: node.hints?.variable,
  }))
  const variables = Object.fromEntries(leaves.map(({ key, variable }) => [key.name, variable]))
  const subjectOf = (content) => ({
    document: TextDocument.create('file:///app', name, 1, content),
    file: { path: 'app', format: name, mountedAt: [], variables },
    index: { delimiter: '.', keys: leaves.map(({ key }) => key), entries: [], imports: [] },
  })
  return { format, text, tree, leaves, subjectOf, subject: subjectOf(isWindows ? `\uFEFF${text}` : text) }
}

describe.each(['yaml', 'json', 'json5', 'toml', 'ini', 'properties', 'hcl', 'dotenv'])('drawn files in %s', (name) => {
  const files = fc.record({ data: drawnData(name), isWindows: fc.boolean() })
  const forAll = (check) =>
    fc.assert(
      fc.asyncProperty(files, async (drawn) => check(await fileOf(name, drawn))),
      RUNS,
    )

  test('have a hover for the key of every value', () =>
    forAll(async ({ subject, leaves }) => {
      for (const { place, key } of leaves) {
        const [range] = await rangesOf(subject, [{ kind: 'error', place }])
        const hover = await hoverAt(subject, range.start)
        expect(hover?.contents.value, subject.document.getText()).toBe(`\`${key.name}\``)
      }
    }))

  test('have the value under the new key after a rename, and the rest as it was', () =>
    forAll(async ({ subject, leaves, format, tree }) => {
      for (const { place, key, variable } of leaves) {
        const from = key.path.at(-1)
        const rename = variable ? { from: variable, to: `${variable}X` } : { from, to: 'meant' }
        const edit = await renameFor(subject, { place, rename })
        const text = subject.document.getText()
        const expected = toPlain(tree)
        const section = key.path.slice(0, -1).reduce((map, part) => map[part], expected)
        if (!edit && Array.isArray(section[from]) && section[from].length > 1 && ['toml', 'hcl'].includes(name))
          continue
        expect(edit, text).toBeDefined()
        section[variable ? `${from}x` : 'meant'] = section[from]
        delete section[from]
        const edited = TextDocument.applyEdits(subject.document, [edit]).replace('\uFEFF', '')
        expect(toPlain(format.parse(edited, 'app')), text).toEqual(expected)
      }
    }))

  test('are completed on one line, around the cursor, wherever a part is cut out', () =>
    forAll(async ({ text, subjectOf }) => {
      for (let offset = 0; offset <= text.length; offset += 5 + Math.floor(text.length / 10)) {
        const subject = subjectOf(text.slice(0, offset) + text.slice(offset + (offset % 11)))
        const position = subject.document.positionAt(offset)
        await hoverAt(subject, position)
        for (const { textEdit } of await completionsAt(subject, position)) {
          const { start, end } = textEdit.range
          expect([start.line, end.line]).toEqual([position.line, position.line])
          expect(start.character <= position.character && position.character <= end.character).toBe(true)
        }
      }
    }))
})
