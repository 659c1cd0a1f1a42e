import { join } from 'node:path'
import { nearestDefinitions } from '@varve/project'
import type { CliProvider } from '@varve/provider-cli'
import { ConfigError, createIssue, fail } from '@varve/tree'
import { sourcesOf, splitFormat } from '../sources.js'
import { type Finding, findingsOf, type ProfileIssue } from './findings.js'
import { github } from './github.js'
import { gitlab } from './gitlab.js'
import { fallbackFile, repositoryRoot } from './places.js'
import { sarif } from './sarif.js'

type Format = (findings: readonly Finding[]) => string

/** Adds an issue to the report, if there is one. The issues that a command throws are added for it. */
export type Report = (issue: ProfileIssue) => void

const FORMATS = new Map<string, Format>(Object.entries({ github, gitlab, sarif }))

function formatOf(flags: CliProvider): Format | undefined {
  const name = flags.option<string | undefined>('reporter')
  if (name === undefined) return undefined
  if (flags.option('json')) fail('bad_usage', '--reporter cannot be used with --json')
  return FORMATS.get(name) ?? fail('bad_usage', 'expected --reporter with github, gitlab or sarif')
}

/** The definition or the files, from the flags alone, since a session may fail to open. */
function namedFiles(flags: CliProvider): string[] {
  const sources = sourcesOf(flags)
  const config = flags.option<string | undefined>('config')
  if (config !== undefined) return [config]
  if (sources.length === 0) {
    const { folder, names } = nearestDefinitions(process.cwd())
    return names.map((name) => join(folder, name))
  }
  const files = sources.flatMap(({ kind, text }) => (kind === 'file' ? splitFormat(text).path : []))
  return [...files, flags.option<string | undefined>('schema') ?? [], 'package.json'].flat()
}

/** Sends all later output to standard error, and gives the only way left to write to standard output. */
function reserveStdout(): (text: string) => void {
  const write = process.stdout.write.bind(process.stdout)
  process.stdout.write = process.stderr.write.bind(process.stderr)
  return write
}

/** Runs a command. With `--reporter`, it then prints one whole report, however the command ends. */
export async function reporting(flags: CliProvider, command: (report: Report) => Promise<void>): Promise<void> {
  const format = formatOf(flags)
  if (!format) return command(() => {})

  const root = repositoryRoot()
  const fallback = fallbackFile(root, namedFiles(flags))
  const profile = flags.option<string | undefined>('profile')
  const write = reserveStdout()
  const issues: ProfileIssue[] = []
  const report: Report = (issue) => issues.push({ ...issue, profile: issue.profile ?? profile })
  const finish = (): void => write(format(findingsOf(issues, root, fallback)))
  // What was thrown may quote a secret, so the report only points to the log.
  const stopped = createIssue('script_failed', 'the command stopped before it finished; see its log')
  const onEarlyExit = (): void => {
    report(stopped)
    finish()
    process.exitCode ||= 1
  }

  process.once('exit', onEarlyExit)
  try {
    await command(report)
  } catch (error) {
    for (const issue of error instanceof ConfigError ? error.issues : [stopped]) report(issue)
    throw error
  } finally {
    process.off('exit', onEarlyExit)
    finish()
  }
}
