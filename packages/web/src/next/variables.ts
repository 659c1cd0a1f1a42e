// Next copies the entries of its `.env` files into `process.env`, where they pass for real variables.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { PublicData } from '@varve/project'
import { isPlainObject } from '@varve/tree'
import { ask } from '../loading/client.js'
import type { Target } from '../loading/messages.js'

/** The variables as they were before Next read its files. */
export function realVariables(root: string): NodeJS.ProcessEnv {
  const next = createRequire(join(root, 'package.json')).resolve('next/package.json')
  const { initialEnv } = createRequire(next)('@next/env') as { initialEnv?: NodeJS.ProcessEnv }
  return { ...(initialEnv ?? process.env) }
}

function differingKeys(one: unknown, other: unknown, path: readonly string[] = []): string[] {
  if (!isPlainObject(one) || !isPlainObject(other)) return isDeepStrictEqual(one, other) ? [] : [path.join('.')]
  return Object.keys({ ...one, ...other }).flatMap((key) => differingKeys(one[key], other[key], [...path, key]))
}

/** Warns if the server's own load, which does see the copies, would not give these values. */
export async function warnOfCopies(target: Target, real: NodeJS.ProcessEnv, values: PublicData): Promise<void> {
  // Next sets this once it has read a file.
  if (!process.env.__NEXT_PROCESSED_ENV) return
  const effect = await ask('values', target, { ...real, ...process.env }).then(
    (load) => differingKeys(values, load.values).join(', '),
    () => 'a valid configuration into an invalid one',
  )
  if (!effect) return
  console.warn(
    `Next copies its .env files into process.env. The page's values ignore the copies, but in a load on the server they change ${effect}. Move the files to another folder, and read them with dotenvFiles({ dir })`,
  )
}
