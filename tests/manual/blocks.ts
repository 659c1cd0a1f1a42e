import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { FOLDERS, ROOT } from '../../tools/src/workspace.js'

export const read = (path) => readFileSync(join(ROOT, path), 'utf8')

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`)
    .sort(),
  ...FOLDERS.map((folder) => `packages/${folder}/README.md`),
]

const BLOCK = /(?:^<!-- (not run: [^\n]+) -->\n)?^```(\w*)\n(.*?)^```$/gms
const FILE_NAME = /^(?:#|\/\/|;) ((?:[\w.-]+\/)*(?:[\w.-]*\.[\w-]+|Dockerfile))\n/

/** A page's fenced blocks. One whose first line is a comment with a file's name is that file. */
export function blocksOf(page) {
  const text = read(page)
  return [...text.matchAll(BLOCK)].map(({ 1: notRun, 2: language, 3: content, index }) => ({
    language,
    content,
    notRun,
    file: FILE_NAME.exec(content)?.[1],
    line: text.slice(0, index).split('\n').length,
  }))
}
