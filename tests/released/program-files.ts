import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { FOLDER, RELEASES } from './releases.js'

/** The text of each file of every release's program, by a path such as `1.0.0/program/env.ts`. */
export const PROGRAM_FILES: Record<string, string> = Object.fromEntries(
  RELEASES.flatMap((release) =>
    readdirSync(join(FOLDER, release, 'program'), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.ts'))
      .map((path) => join(release, 'program', path))
      .map((path) => [path, readFileSync(join(FOLDER, path), 'utf8')]),
  ),
)
