import { expect, it } from 'vitest'
import { FOLDERS } from '../../tools/src/workspace.js'
import { blocksOf, PAGES, read } from './blocks.js'
import { canFollow, follow } from './follow.js'
import { FOLLOWED_AT_RELEASE, installedBy } from './project.js'

const hasExamples = (page) => !page.startsWith('docs/api/') && blocksOf(page).length > 0

for (const page of PAGES.filter((each) => hasExamples(each) && !FOLLOWED_AT_RELEASE.includes(each))) {
  it.skipIf(!canFollow(page))(`runs the examples of ${page}`, () => follow(page))
}

/** The packages of this repository that npm would look for in the registry, unless their tarballs are named. */
function neededBy(name) {
  const { dependencies, peerDependencies } = JSON.parse(read(`${name.replace('@varve', 'packages')}/package.json`))
  return Object.keys({ ...dependencies, ...peerDependencies }).filter((each) => each.startsWith('@varve/'))
}

// A linked package finds these in the workspace, so following the page would not notice that one is missing.
it.each(FOLDERS)('names every tarball that %s needs in its README', (folder) => {
  const named = installedBy(read(`packages/${folder}/README.md`)).filter((name) => name.startsWith('@varve/'))
  expect(named).toEqual(expect.arrayContaining([`@varve/${folder}`, ...named.flatMap(neededBy)]))
})
