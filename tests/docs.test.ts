import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { FOLDERS } from '../tools/src/workspace.js'
import { compile } from './support/compile.js'
import { node, ROOT } from './support/helpers.js'

const read = (path) => readFileSync(join(ROOT, path), 'utf8')
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ...FOLDERS.map((folder) => `packages/${folder}/README.md`),
]
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1])

it('has TypeScript examples that compile', () => {
  const pages = PAGES.filter((page) => page !== 'docs/writing-a-provider.md')
  const examples = pages.flatMap((page) =>
    blocks(page, 'ts').map((text, index) => [`${page.replaceAll('/', '-')}-${index + 1}.ts`, text]),
  )
  expect(examples.length).toBeGreaterThan(20)
  expect(compile(Object.fromEntries(examples)).complaints).toBe('')
})

it("runs the README's example, which prints what the README says", () => {
  const [output, error] = blocks('README.md', 'text')
  const { at } = compile({ 'app.ts': blocks('README.md', 'ts')[0], 'app.yaml': blocks('README.md', 'yaml')[0] })
  expect(node(['app.js'], { cwd: at(), env: { APP__HTTP__PORT: '9000' } })).toMatchObject({
    status: 0,
    stdout: output,
    stderr: '',
  })
  expect(node(['app.js'], { cwd: at(), env: { APP__HTTP__PORT: '80x', APP__DB__PASWORD: 'x' } })).toMatchObject({
    status: 1,
    stderr: error,
  })
})

it('builds the provider and the format in the guide, which pass the test kit', () => {
  const files = blocks('docs/writing-a-provider.md', 'ts').map((text) => [/^\/\/ (\S+)/.exec(text)[1], text])
  const { at, complaints } = compile(Object.fromEntries(files))
  const { status, stdout } = node(
    ['--test', '--test-reporter=tap', 'board.test.js', 'arrows.test.js', 'wrappers.test.js'],
    { cwd: at() },
  )
  expect([complaints, status, stdout]).toEqual(['', 0, expect.stringContaining('# pass 3')])
})

it('lists just the error codes that the source has', () => {
  const sources = ['packages', 'apps'].flatMap((top) =>
    readdirSync(join(ROOT, top)).flatMap((folder) =>
      readdirSync(join(ROOT, top, folder, 'src'), { recursive: true }).map((name) => `${top}/${folder}/src/${name}`),
    ),
  )
  const source = sources
    .filter((path) => /(?<!test)\.ts$/.test(path))
    // These two hold the validators' own words.
    .filter((path) => !/(resolve\/complaints|shape\/libraries)\.ts$/.test(path))
    .map(read)
    .join('\n')
  const listed = [...read('docs/errors.md').matchAll(/^\| (`.*?`) \|/gm)].flatMap((match) => match[1].match(/\w+/g))
  const used = [
    ...source.matchAll(/\b(?:fail|createIssue|refuse|fileError|failure|warn)\(\s*'([a-z_]+)',|'([a-z]+(?:_[a-z]+)+)'/g),
  ].map((match) => match[1] ?? match[2])
  expect([
    used.filter((code) => !listed.includes(code)),
    listed.filter((code) => !source.includes(`'${code}'`)),
  ]).toEqual([[], []])
})

it.each(PAGES)('has no broken link in %s', (page) => {
  const targets = [...read(page).matchAll(/]\((?!https?:)([^)#]+)/g)].map((match) => match[1])
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([])
})
