import { it } from 'vitest'
import { blocksOf, PAGES } from './blocks.js'
import { canFollow, follow } from './follow.js'

/** These install what only the release checks have, and are followed there. */
const FOLLOWED_AT_RELEASE = ['docs/recipes/jest.md', 'docs/recipes/nestjs.md']

const hasExamples = (page) => !page.startsWith('docs/api/') && blocksOf(page).length > 0

for (const page of PAGES.filter((each) => hasExamples(each) && !FOLLOWED_AT_RELEASE.includes(each))) {
  it.skipIf(!canFollow(page))(`runs the examples of ${page}`, () => follow(page))
}
