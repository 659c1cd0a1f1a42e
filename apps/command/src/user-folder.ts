import { existsSync } from 'node:fs'
import { isAbsolute, relative } from 'node:path'
import type { Origin } from '@varve/tree'

/** Where the command was started. It moves to the folder of a definition that it finds above. */
export const USER_FOLDER: string = process.cwd()

/** An origin whose file, if it has one, is named from the user's folder. */
export function fromUserFolder(origin: Origin | undefined): Origin | undefined {
  if (!origin || process.cwd() === USER_FOLDER || isAbsolute(origin.source) || !existsSync(origin.source)) return origin
  return { ...origin, source: relative(USER_FOLDER, origin.source) }
}
