import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/helpers.js'

const FOLDER = join(ROOT, 'tests/released/program')

/** The text of each file of the released program, by its path in the program's folder. */
export const PROGRAM_FILES: Record<string, string> = Object.fromEntries(
  readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path, readFileSync(join(FOLDER, path), 'utf8')]),
)
