import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/helpers.js'

export const FOLDER = join(ROOT, 'tests/released')

/** The pinned versions. Each is a folder that holds `api` and `program`. */
export const RELEASES = readdirSync(FOLDER).filter((name) => /^\d+\.\d+\.\d+$/.test(name))
