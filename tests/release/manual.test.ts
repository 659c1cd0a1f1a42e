import { it } from 'vitest'
import { canFollow, follow } from '../manual/follow.js'
import { FOLLOWED_AT_RELEASE } from '../manual/project.js'
import { installed } from './application.js'

/** A newcomer follows these first, so they must also work with the package that npm builds from git. */
const FIRST_PAGES = ['README.md', 'docs/guide.md']

for (const page of [...FIRST_PAGES, ...FOLLOWED_AT_RELEASE]) {
  it.skipIf(!canFollow(page))(`runs the examples of ${page} against the git install`, () =>
    follow(page, { varve: installed('git/node_modules/varve'), libraries: [installed('current/node_modules')] }),
  )
}
