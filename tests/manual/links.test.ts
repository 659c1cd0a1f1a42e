import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { ROOT } from '../support/helpers.js'
import { PAGES, read } from './blocks.js'

const prose = (page) => read(page).replace(/^```.*?^```$/gms, '')

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

const linksOf = (page) =>
  [...prose(page).matchAll(/]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }))

it.each(PAGES)('has no broken link in %s', (page) => {
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
  expect(linksOf(page).filter(isBroken)).toEqual([])
})

it('links each page of the manual from its front page', () => {
  const linked = ['docs/README.md', ...linksOf('docs/README.md').map(({ target }) => target)]
  expect(PAGES.filter((page) => /^docs\/(?!api\/)/.test(page) && !linked.includes(page))).toEqual([])
})

it('reaches every page of the manual from the README', () => {
  const reached = new Set(['README.md'])
  for (const page of reached) for (const { target } of linksOf(page)) if (PAGES.includes(target)) reached.add(target)
  expect(PAGES.filter((page) => page.startsWith('docs/') && !reached.has(page))).toEqual([])
})
