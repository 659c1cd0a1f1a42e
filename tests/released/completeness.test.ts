import { expect, it } from 'vitest'
import { PROGRAM_FILES } from './program-files.js'
import { declarationsIn, RELEASED_REPORTS } from './reports.js'

const IMPORT = /^import (?:type )?\{([^}]*)\} from '([^']+)'/gm
const MEMBER = /^(?:readonly |static |get |set )*'?([\w~]+)'?\??[(<:]/

/**
 * Each file's imports, and its code without the imports, comments and test names, where a mention proves nothing.
 * A use in any release's program counts, so each program needs only what its release added.
 */
const FILES = Object.values(PROGRAM_FILES).map((text) => ({
  imports: [...text.matchAll(IMPORT)].map(([, list, specifier]) => ({ specifier, names: list.match(/\w+/g) })),
  code: text.replace(IMPORT, '').replace(/^ *(\/\/|\/\*\*|\*|test\().*$/gm, ''),
}))

function exportsIn(report: string): string[] {
  const exported = [...declarationsIn(report)].filter(([, lines]) => lines.some((line) => line.startsWith('export ')))
  return exported.map(([name]) => name)
}

function membersIn(report: string) {
  return [...declarationsIn(report)].flatMap(([owner, lines]) =>
    lines.flatMap((line) => {
      const member = MEMBER.exec(line)?.[1]
      return member === undefined || member === 'constructor' ? [] : [{ owner, member }]
    }),
  )
}

function usesExport(specifier: string, name: string): boolean {
  return FILES.some(
    ({ imports, code }) =>
      imports.some((each) => each.specifier === specifier && each.names.includes(name)) &&
      new RegExp(`\\b${name}\\b`).test(code),
  )
}

function usesMember(packageName: string, member: string): boolean {
  const read = `\\.${member}\\b`
  const written = `(^|[{,]|async) *'?${member}'?( ?[:(,}])`
  return FILES.some(
    ({ imports, code }) =>
      imports.some(({ specifier }) => specifier.startsWith(packageName)) &&
      new RegExp(`${read}|${written}`, 'm').test(code),
  )
}

it.each(RELEASED_REPORTS)('imports and uses every export of $specifier $release', ({ specifier, text }) => {
  const names = exportsIn(text)
  expect(names).not.toEqual([])
  expect(names.filter((name) => !usesExport(specifier, name))).toEqual([])
})

it.each(RELEASED_REPORTS)('uses every member of $specifier $release', ({ packageName, text }) => {
  expect(membersIn(text).filter(({ member }) => !usesMember(packageName, member))).toEqual([])
})
