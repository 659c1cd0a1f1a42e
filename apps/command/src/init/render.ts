import { listOf, literal } from './code.js'
import type { Dialect } from './dialects.js'
import type { Call, Plan } from './plan.js'
import { publicPaths } from './public-names.js'

/** What `varve/read` has. It starts sooner than `varve`. */
const READING = ['dotenvFiles', 'env', 'jsonFile', 'tomlFile', 'yamlFile']
const WIDTH = 100

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`)
}

/** A field whose value is a list: on one line if it fits and has no comments. */
function listField(name: string, inline: string | undefined, lines: readonly string[]): string[] {
  const short = `${name}: ${inline},`
  return inline !== undefined && short.length <= WIDTH ? [short] : [`${name}: [`, ...indented(lines), '],']
}

function textsField(name: string, texts: readonly string[]): string[] {
  if (texts.length === 0) return []
  return listField(
    name,
    listOf(texts),
    texts.map((text) => `${literal(text)},`),
  )
}

function providersField(calls: readonly Call[]): string[] {
  const codeOf = ({ provider, args }: Call): string => `${provider}(${args.join(', ')})`
  const lines = calls.flatMap((call) => [...(call.comments ?? []).map((text) => `// ${text}`), `${codeOf(call)},`])
  return listField('providers', lines.length === calls.length ? `[${calls.map(codeOf).join(', ')}]` : undefined, lines)
}

function profileField({ profiles, chooser }: Plan): string[] {
  if (profiles.length === 0) return []
  if (chooser)
    return [
      '// If this is unset, the first profile is loaded. A name that is not listed is an error.',
      `profile: ${chooser},`,
    ]
  return ["// Vite's mode chooses the profile. Other code passes one to readSync, or gets the first."]
}

/** The text of a definition. It is valid as JavaScript too. */
export function render(plan: Plan, dialect: Dialect): string {
  const { keys, providers, profiles } = plan
  const used = providers.map(({ provider }) => provider)
  const names = [...new Set(['defineConfig', ...used, ...(keys ? dialect.names : [])])].sort()
  const entry = used.every((name) => READING.includes(name)) ? 'varve/read' : 'varve'
  const options = [...(keys ? ['schema,'] : []), 'strict: true,', ...providersField(providers)]
  const settings = [
    ...textsField('profiles', profiles),
    ...profileField(plan),
    ...textsField('public', publicPaths(keys)),
  ]
  const build = [`${profiles.length > 0 ? '({ profile })' : '()'} => ({`, ...indented(options), '})'].join('\n')
  const last = settings.length === 1 ? [`{ ${settings[0]?.slice(0, -1)} },`] : ['{', ...indented(settings), '},']
  const args = [`${build},`, ...last].join('\n').replace(/^/gm, '  ')
  const parts = [
    [`import { ${names.join(', ')} } from '${entry}'`, ...(keys ? dialect.imports : [])].join('\n'),
    ...(keys ? [dialect.schema(keys)] : []),
    `export default defineConfig(${settings.length > 0 ? `\n${args}\n` : build})`,
  ]
  return `${parts.join('\n\n')}\n`
}
