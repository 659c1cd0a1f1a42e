import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { ROOT } from '../support/helpers.js'
import { read } from './blocks.js'

it('lists just the error codes that the source has', () => {
  const sources = ['packages', 'apps', 'internal'].flatMap((top) =>
    readdirSync(join(ROOT, top)).flatMap((folder) =>
      readdirSync(join(ROOT, top, folder, 'src'), { recursive: true }).map((name) => `${top}/${folder}/src/${name}`),
    ),
  )
  const source = sources
    .filter((path) => /(?<!test)\.ts$/.test(path))
    // These hold the validators' own words.
    .filter((path) => !/(resolve\/(complaints|vendors)|shape\/libraries)\.ts$/.test(path))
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
