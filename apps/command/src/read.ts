import type { Config, Explanation } from '@varve/core'
import { type FormatName, formatFor, stringifyConfig } from '@varve/provider-file'
import { ConfigError, createIssue, fail, printable } from '@varve/tree'
import { diagnose, place, print, show, toJson } from './output.js'
import type { Session } from './session.js'

function demandKey(config: Config<Record<string, unknown>>, key: string): void {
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

export async function explain({ load, json, reveal }: Session, [key]: readonly string[]): Promise<void> {
  const config = await load()
  if (key !== undefined) demandKey(config, key)
  const revealed = (each: Explanation): Explanation => (reveal ? { ...each, value: config.get(each.path) } : each)
  if (json) return print(toJson(key === undefined ? config.explain().map(revealed) : revealed(config.explain(key)), 2))
  const below =
    key === undefined
      ? config.keys()
      : config
          .sub(key)
          .keys()
          .filter(Boolean)
          .map((path) => `${key}.${path}`)
  for (const path of below.length || key === undefined ? below : [key]) {
    const { value, origin, shadowed } = revealed(config.explain(path))
    print(`${printable(path, 200)} = ${show(value)}  (${place(origin)})`)
    for (const under of shadowed) print(`  over ${show(under.value)}  (${place(under.origin)})`)
  }
}

export async function check({ load, json }: Session): Promise<void> {
  try {
    const config = await load()
    print(json ? toJson({ ok: true, issues: [], warnings: config.warnings }, 2) : `ok: ${config.keys().length} keys`)
  } catch (error) {
    if (json && error instanceof ConfigError) print(toJson({ ok: false, issues: error.issues, warnings: [] }, 2))
    throw error
  }
}

export async function convert({ load, flags, reveal }: Session): Promise<void> {
  const name = flags.option<FormatName | undefined>('to')
  const format =
    (name && (await formatFor('', { format: name }).catch(() => undefined))) ||
    fail('bad_usage', 'expected --to with json, json5, yaml, toml, ini, properties, hcl or dotenv')
  const onOmit = (path: string): void =>
    diagnose('warning', createIssue('secret_omitted', 'left out as a secret; --reveal writes it', path))
  process.stdout.write(stringifyConfig(await load(), format, { secrets: reveal ? 'include' : 'omit', onOmit }))
}

export async function watch({ load, json, reveal }: Session): Promise<void> {
  const config = await load({
    watch: true,
    onError({ issues }) {
      for (const issue of issues) diagnose('error', issue)
    },
  })
  config.onChange(({ changes }) => {
    for (const change of changes) {
      const after = reveal ? config.get(change.path) : change.after
      print(
        json
          ? toJson({ ...change, after })
          : `${printable(change.path, 200)}: ${show(change.before)} -> ${show(after)}  (${place(change.origin)})`,
      )
    }
  })
  const stop = (): void => void config.close()
  process.once('SIGINT', stop).once('SIGTERM', stop)
  process.stderr.write(`watching ${config.keys().length} keys\n`)
}
