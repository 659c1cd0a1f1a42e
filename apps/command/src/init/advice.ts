import { printable } from '@varve/tree'
import type { Choice } from './choose.js'
import { literal } from './code.js'
import type { Manifest } from './manifest.js'
import type { Key, Plan } from './plan.js'
import { variablesChoosing } from './profiles.js'
import { isPublicName, publicPaths } from './public-names.js'

/** A sentence, and the lines of code that it introduces. */
type Step = readonly [sentence: string, ...code: string[]]

function leavesOf(keys: readonly Key[]): Key[] {
  return keys.flatMap((key) => (typeof key.type === 'object' && 'keys' in key.type ? leavesOf(key.type.keys) : key))
}

function headline(path: string, { sources, keys }: Plan): string {
  if (sources.length === 0)
    return `Wrote ${path} with an example, since no file here is known as configuration. To read one, pass --file.`
  const from = `Wrote ${path} from ${printable(sources.join(', '))}`
  if (!keys) return `${from}.`
  const all = leavesOf(keys)
  const counts = {
    secret: all.filter(({ secret }) => secret).length,
    public: keys.filter(({ name, secret }) => isPublicName(name) && !secret).length,
    optional: all.filter(({ optional }) => optional).length,
  }
  const parts = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? `${count} ${kind}` : []))
  return `${from}: ${[`${all.length} ${all.length === 1 ? 'key' : 'keys'}`, ...parts].join(', ')}.`
}

/** How another file in the folder names the definition. Next and ts-node do not follow `.js` to a `.ts` file. */
function specifierOf(path: string, { isModule, framework }: Manifest): string {
  return literal(`./${path.replace(/\.ts$/, isModule && framework !== 'next' ? '.js' : '').replace(/\.mts$/, '.mjs')}`)
}

function serverStep(plan: Plan, manifest: Manifest, specifier: string): Step {
  const line = `import definition from ${specifier}`
  if (plan.providers.some(({ provider }) => provider === 'nodeConfig')) {
    const sentence =
      "Put this in a module, and import that in place of 'config'. Its get gives undefined for a missing key:"
    return [sentence, line, 'export const config = definition.loadSync()']
  }
  const read = `definition.readSync(${plan.profiles.length > 0 && !plan.chooser ? `{ profile: ${variablesChoosing(plan.profiles, plan.variables)} }` : ''})`
  if (manifest.framework === 'next') {
    const sentence = 'On the server, read at the first call, since a build may lack the secrets:'
    return [
      sentence,
      line,
      'let values: ReturnType<typeof definition.readSync> | undefined',
      `export const settings = () => (values ??= ${read})`,
    ]
  }
  const populates = plan.providers.some(({ args }) => args.some((arg) => arg.includes('populate: true')))
  const where = manifest.framework ? 'On a server, put this in a module beside it' : 'Put this in a module beside it'
  return [
    `${where}${populates ? ', and import that first, in place of dotenv' : ''}:`,
    line,
    `export const config = ${read}`,
  ]
}

function browserSteps({ keys }: Plan, { framework }: Manifest, specifier: string): Step[] {
  if (publicPaths(keys).length === 0) return []
  const isNext = framework ? framework === 'next' : keys?.some(({ name }) => name.startsWith('NEXT_PUBLIC_'))
  return [
    isNext
      ? [
          'In next.config.ts:',
          "import { withVarve } from 'varve/web/next'",
          'export default withVarve({ /* your options */ })',
        ]
      : [
          'In vite.config.ts:',
          "import { varve } from 'varve/web/vite'",
          'export default defineConfig({ plugins: [varve()] })',
        ],
    [
      `In the browser's code, in place of ${isNext ? 'process.env.NEXT_PUBLIC_…' : 'import.meta.env'}:`,
      "import { publicValues } from 'varve/web'",
      `import type definition from ${specifier}`,
      'export const settings = publicValues<typeof definition>()',
    ],
  ]
}

/** Plain Node imports no TypeScript, and a CommonJS file cannot have the lines above. */
function plainNodeSteps(path: string, { providers }: Plan, { isModule, isPlainJavaScript }: Manifest): Step[] {
  const isTypeScript = /\.m?ts$/.test(path)
  if (!isPlainJavaScript || (isModule && !isTypeScript)) return []
  const name = path.replace(/\.m?ts$/, '.mjs')
  const call = providers.some(({ provider }) => provider === 'nodeConfig') ? 'loadSync()' : 'readSync()'
  const sentence = isTypeScript
    ? `Without TypeScript or tsx, rename the definition ${printable(name)}, and write:`
    : 'In CommonJS:'
  const specifier = literal(`./${name}`)
  return [
    [
      sentence,
      isModule ? `import definition from ${specifier}` : `exports.config = require(${specifier}).default.${call}`,
    ],
  ]
}

function remarksOn({ sources, keys, profiles, chooser }: Plan): string[] {
  const isAllOptional = keys !== undefined && leavesOf(keys).every(({ optional }) => optional)
  const hasSummaries = sources.length > 0 && leavesOf(keys ?? []).some(({ summary }) => summary)
  return [
    ...(hasSummaries ? ['The summaries are your comments. Read them before you commit the file.'] : []),
    ...(isAllOptional
      ? ['No key is set in every profile. Remove .optional() from those that the application needs.']
      : []),
    ...(chooser && profiles.length > 0 ? ['Any other profile is an error until you list it.'] : []),
    ...(chooser && profiles.length > 0 && !profiles.includes('test')
      ? ["For tests, add 'test' to profiles, with its values."]
      : []),
  ]
}

/** What was written, and the lines to put in the application. */
export function adviceFor(path: string, { plan, verdicts }: Choice, manifest: Manifest): string {
  const specifier = specifierOf(path, manifest)
  const loads = verdicts.map(
    ({ profile, hasLoaded }) =>
      `${profile === undefined ? 'It' : printable(profile)} ${hasLoaded ? 'loads' : 'does not load here; see the warning'}.`,
  )
  const steps: Step[] = [
    ...browserSteps(plan, manifest, specifier),
    serverStep(plan, manifest, specifier),
    ...plainNodeSteps(path, plan, manifest),
    ['To see each value and where it comes from:', 'npx varve explain'],
  ]
  return [
    [headline(printable(path), plan), ...loads, ...remarksOn(plan)].join('\n'),
    ...steps.map(([sentence, ...code]) => [sentence, ...code.map((line) => `  ${line}`)].join('\n')),
  ].join('\n\n')
}
