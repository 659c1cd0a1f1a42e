import type { EntryPoint } from '../workspace.js'
import type { Item, Line, Target } from './model.js'

/** A package, as its manifest describes it. */
export interface Package {
  readonly folder: string
  readonly description: string
}

const GENERATED = '<!-- Generated from the comments in packages/*/src by `pnpm api --update`. Do not edit. -->'
/** A default such as `'warn'`, `process.env` or `30000`, as opposed to one that is described in words. */
const CODE_DEFAULT = /^([^\s`]+|'[^']*'|\[.*\])$/
/** What users look up most, and the type that lists it. */
const MOST_WANTED: Readonly<Record<string, string>> = {
  'The options of `loadConfig()`': 'LoadOptions',
  'The methods of a loaded configuration': 'Config',
  'The options of `file()`': 'FileOptions',
  'The options of `env()`': 'EnvOptions',
  'The options of `cli()`': 'CliOptions',
  'The options of a command': 'Command',
  'The options of a flag': 'Flag',
  'The kinds of parameter': 'param',
  'The methods of a parameter': 'Param',
}
const READING = 'What is needed to [read once](../read-once.md), without the code that saves or watches'
const SECTIONS = ['Functions', 'Options', 'Constants', 'Classes', 'Types'] as const

function sectionOf({ kind, name, members }: Item): (typeof SECTIONS)[number] {
  // `param` is a constant that holds functions.
  if (kind === 'function' || (kind === 'const' && members.length > 0)) return 'Functions'
  if (kind === 'const') return 'Constants'
  if (kind === 'class') return 'Classes'
  return /(Options|Settings)$/.test(name) ? 'Options' : 'Types'
}

const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``)
const sentence = (text: string): string => (text === '' || /[.?!:]$/.test(text) ? text : `${text}.`)
const blocks = (parts: readonly string[]): string => parts.filter((part) => part !== '').join('\n\n')

/** The heading has the kind in it, since `param` and `Param` would otherwise share an anchor. */
function link({ folder, kind, name }: Target, from?: string): string {
  return `[${code(name)}](${folder === from ? '' : `${folder}.md`}#${kind}-${name.toLowerCase()})`
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return ''
  const row = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
  return [row(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(row)].join('\n')
}

function description({ summary, defaultValue, uses }: Line, item: Item): string {
  const parts = [sentence(summary)]
  if (defaultValue)
    parts.push(sentence(`Default: ${CODE_DEFAULT.test(defaultValue) ? code(defaultValue) : defaultValue}`))
  const links = uses.filter(({ name }) => name !== item.name).map((each) => link(each, item.folder))
  if (links.length > 0) parts.push(`See ${links.join(', ')}.`)
  return parts.join(' ').trim()
}

function declaration({ kind, name }: Item, { text }: Line): string {
  if (text === '') return ''
  if (kind === 'function') return code(name + text)
  return code(kind === 'type' ? `${name} = ${text}` : `${name}: ${text}`)
}

/** Says where an item is exported, unless that is just the package of its page. */
function availability({ entryPoints, folder }: Item): string {
  if (entryPoints.length === 0) return 'Not exported by name.'
  if (entryPoints.every(({ subpath }) => subpath === folder)) return ''
  return `Exported by ${entryPoints.map(({ subpath }) => code(`@varve/${subpath}`)).join(', ')}.`
}

function itemText(item: Item): string {
  const rows = item.members.map((member) => [code(member.name), code(member.text), description(member, item)])
  return blocks([
    `### ${item.kind} ${item.name}`,
    ...item.lines.flatMap((line) => [declaration(item, line), description(line, item)]),
    availability(item),
    table(['Name', 'Type', 'Description'], rows),
  ])
}

export function packagePage({ folder, description }: Package, all: readonly Item[]): string {
  const own = all.filter((item) => item.folder === folder)
  const passedOn = all.filter((item) => !own.includes(item) && item.entryPoints.some((each) => each.folder === folder))
  const sections = SECTIONS.map((title) => ({ title, items: own.filter((item) => sectionOf(item) === title) })).filter(
    ({ items }) => items.length > 0,
  )
  const contents = [...sections, { title: 'Exported from other packages', items: passedOn }]
    .filter(({ items }) => items.length > 0)
    .map(({ title, items }) => `- **${title}:** ${items.map((item) => link(item, folder)).join(', ')}`)
  return `${blocks([
    GENERATED,
    `# @varve/${folder}`,
    `${sentence(description)} The package \`varve\` has it too: see [how to import](README.md#import).`,
    contents.join('\n'),
    ...sections.flatMap(({ title, items }) => [`## ${title}`, ...items.map(itemText)]),
  ])}\n`
}

/** A further entry point of a package has no manifest, so the comments of its functions say what it is for. */
function entryPointRow(entryPoint: EntryPoint, packages: readonly Package[], all: readonly Item[]): string[] {
  const { folder, subpath } = entryPoint
  const items = all.filter((item) => item.entryPoints.includes(entryPoint))
  const functions = items.filter((item) => sectionOf(item) === 'Functions')
  const own = entryPoint.file === 'read' ? READING : functions[0]?.lines[0]?.summary
  const purpose = subpath === folder ? packages.find((each) => each.folder === folder)?.description : own
  const values = [...functions, ...items.filter((item) => sectionOf(item) === 'Constants')]
  return [`[${code(subpath)}](${folder}.md)`, sentence(purpose ?? ''), values.map((item) => link(item)).join(', ')]
}

function mostWanted(all: readonly Item[]): string {
  const rows = Object.entries(MOST_WANTED).flatMap(([what, name]) =>
    all.filter((item) => item.name === name && item.entryPoints.length > 0).map((item) => [what, link(item)]),
  )
  return table(['To find', 'See'], rows)
}

export function indexPage(
  packages: readonly Package[],
  entryPoints: readonly EntryPoint[],
  all: readonly Item[],
): string {
  return `${blocks([
    GENERATED,
    '# API reference',
    'Each package has a page with its functions, then their options, then its other types.',
    mostWanted(all),
    'Signatures are shortened: they leave out `readonly` and long lists of type arguments, and `…` stands for a computed\ntype. Your editor shows them in full. A `?` marks what is optional. A table of members includes the inherited ones.',
    '## Import',
    table(
      ['Import', 'Install', 'Gives'],
      [
        ["`import { env } from 'varve'`", '`varve`', 'Every export, except those of `read` and `web`'],
        ["`import { env } from 'varve/read'`", '`varve`', 'What is needed to [read once](../read-once.md)'],
        ["`import { env } from 'varve/provider-env'`", '`varve`', 'One entry point'],
        ["`import { env } from '@varve/provider-env'`", '`@varve/provider-env` and `@varve/core`', 'One entry point'],
      ],
    ),
    '## Entry points',
    'Put `varve/` or `@varve/` before the name.',
    table(
      ['Entry point', 'What it is for', 'Functions and constants'],
      entryPoints.map((each) => entryPointRow(each, packages, all)),
    ),
  ])}\n`
}
