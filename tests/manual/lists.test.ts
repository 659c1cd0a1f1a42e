import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { ROOT } from '../support/helpers.js'
import { read } from './blocks.js'

const SOURCES = ['packages', 'apps', 'internal']
  .flatMap((top) =>
    readdirSync(join(ROOT, top)).flatMap((folder) =>
      readdirSync(join(ROOT, top, folder, 'src'), { recursive: true }).map((name) => `${top}/${folder}/src/${name}`),
    ),
  )
  .filter((path) => /(?<!test)\.ts$/.test(path))

it('lists just the hooks that the source has', () => {
  const names = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))].sort()
  const used = names(SOURCES.map(read).join('\n'), /Symbol\.for\(\s*'varve\.(\w+)'/g)
  expect(names(read('docs/hooks.md'), /^\| `(\w+)`/gm)).toEqual(used)
})

it('lists just the error codes that the source has', () => {
  // These hold the validators' own words.
  const source = SOURCES.filter((path) => !/(resolve\/(complaints|vendors)|shape\/libraries)\.ts$/.test(path))
    .map(read)
    .join('\n')
  const listed = [...read('docs/errors.md').matchAll(/^\| (`.*?`) \|/gm)].flatMap((match) => match[1].match(/\w+/g))
  const used = [
    ...source.matchAll(/\b(?:fail|createIssue|refuse|fileError|failure|warn)\(\s*'([a-z_]+)',|'([a-z]+(?:_[a-z]+)+)'/g),
  ].flatMap((match) => (match[2] === 'node_modules' ? [] : (match[1] ?? match[2])))
  expect([
    used.filter((code) => !listed.includes(code)),
    listed.filter((code) => !source.includes(`'${code}'`)),
  ]).toEqual([[], []])
})
