import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/helpers.js'
import { FOLDER, RELEASES } from './releases.js'

// The reports are copies, because a shallow clone has no history to read them from.
function reportsOf(release: string) {
  return readdirSync(join(FOLDER, release, 'api')).map((fileName) => {
    const [folder, entry] = fileName.split('.')
    return {
      release,
      name: `${folder}.${entry}`,
      packageName: `@varve/${folder}`,
      specifier: entry === 'index' ? `@varve/${folder}` : `@varve/${folder}/${entry}`,
      text: readFileSync(join(FOLDER, release, 'api', fileName), 'utf8'),
      currentPath: join(ROOT, 'packages', folder, 'api', `${entry}.api.md`),
    }
  })
}

/** The API report of each entry point of each release, named as `core.index` or `provider-file.yaml`. */
export const RELEASED_REPORTS = RELEASES.flatMap(reportsOf)

const DECLARATION = /^(?:export )?(?:abstract )?(?:class|const|enum|function|interface|namespace|type) (\w+)/
const EXPORT_LIST = /^export (?:type )?\{ (?:\w+ as )?(\w+) \}/

/** The lines of a report, by the name that they declare. Comments, imports and blank lines are left out. */
export function declarationsIn(report: string): Map<string, string[]> {
  const code = report.slice(report.indexOf('```ts') + '```ts'.length, report.lastIndexOf('```'))
  const declarations = new Map<string, string[]>()
  let name = ''
  for (const line of code.split(/\r?\n/)) {
    const trimmed = line.trim()
    if (trimmed === '' || trimmed.startsWith('//') || line.startsWith('import ')) continue
    const start = DECLARATION.exec(line) ?? EXPORT_LIST.exec(line)
    if (start) name = start[1]
    declarations.set(name, [...(declarations.get(name) ?? []), trimmed])
  }
  return declarations
}
