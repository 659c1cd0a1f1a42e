// What the server and a worker say to each other.
import { FILE_START, type Problem, type Question } from '@varve/project'
import type { Range } from '@varve/tree'

export interface Launch {
  /** The definition, from the worker's working folder. */
  readonly name: string
  /** Whether `--config` named it. */
  readonly isNamed: boolean
  /** The id of the server's process. */
  readonly server: number
}

/** Asks for the fixes of `problem`, or else for an analysis. */
export interface Request {
  readonly question: Question
  readonly problem?: Problem
}

export type Reply<Result> = { result: Result; failure?: undefined } | { result?: undefined; failure: Problem }

export function failureAt(
  file: string,
  message: string,
  code = 'script_failed',
  range: Range = FILE_START,
): Reply<never> {
  return { failure: { code, message, kind: 'error', place: { file, range } } }
}
