import { fail, printable } from '@varve/tree'
import { print, toJson } from './output.js'
import type { Loaded, Session } from './session.js'

export function demandKey(config: Loaded, key: string): void {
  if (!config.has(key)) fail('missing', 'no source sets this key', key)
}

export async function get({ load, json, reveal }: Session, [key = '']: readonly string[]): Promise<void> {
  const config = await load()
  demandKey(config, key)
  const value = reveal ? config.get(key) : config.explain(key).value
  if (json || typeof value !== 'string') print(toJson(value, 2))
  // A script needs the exact text; a terminal must not obey it.
  else print(process.stdout.isTTY ? value.replace(/.+/g, (line) => printable(line, Infinity)) : value)
}
