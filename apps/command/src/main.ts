#!/usr/bin/env node
import { ConfigError, loadConfig } from '@varve/core'
import { type Command, cli, parseOrExit } from '@varve/provider-cli'
import { fail } from '@varve/tree'
import { check } from './check.js'
import { convert } from './convert.js'
import { diff, STATUS_TROUBLE } from './diff/diff.js'
import { failIfOutputIsLost, failUnexpectedly, toTheEnd } from './ending.js'
import { explain } from './explain.js'
import { generate } from './generate.js'
import { get } from './get.js'
import { lint } from './lint.js'
import { diagnose } from './output.js'
import { showPublic } from './public.js'
import { type Report, reporting } from './reporters/reporting.js'
import { run } from './run/run.js'
import { scan } from './scan.js'
import { openSession, type Session } from './session.js'
import { COMMANDS, FLAGS } from './usage.js'
import { version } from './version.js'
import { watch } from './watch.js'
import { set, unset } from './write.js'

type Handler = (session: Session, args: readonly string[], report: Report) => Promise<void>

const HANDLERS: Readonly<Record<string, Handler>> = {
  explain,
  get,
  check,
  generate,
  set,
  unset,
  convert,
  watch,
  run,
  diff,
  lint,
  public: showPublic,
  scan,
}

const STATUS_INVALID = 1
const STATUS_USAGE = 2

/** The status for a configuration that cannot be loaded. For `diff`, 1 means that there are differences. */
let failureStatus = STATUS_INVALID

function checkArgumentCount({ name, args = '' }: Command, count: number): void {
  const wanted = args.split(' ').filter(Boolean)
  const least = wanted.filter((each) => each.startsWith('<')).length
  const most = args.endsWith('...]') ? Infinity : wanted.length
  if (count < least || count > most) fail('bad_usage', `expected: varve ${name} ${args}`.trim())
}

async function main(): Promise<void> {
  failIfOutputIsLost(() => failureStatus)
  const flags = cli({
    program: 'varve',
    version: version(),
    usage:
      'Inspect and edit layered configuration. It reads varve.config.ts, or the sources that flags name; the last of those wins.',
    flags: FLAGS.map((flag) => ({ ...flag, key: false })),
    commands: COMMANDS,
  })
  await parseOrExit(flags)
  // Loading the flags alone refuses what is unknown or malformed in them.
  await loadConfig({ providers: [flags] }).catch((error: ConfigError) => {
    throw new ConfigError(error.issues.map((issue) => ({ ...issue, code: 'bad_usage' })))
  })
  const command =
    COMMANDS.find((each) => each.name === flags.command()) ??
    fail('bad_usage', `expected a command: ${COMMANDS.map(({ name }) => name).join(', ')}`)
  const args = flags.args()
  checkArgumentCount(command, args.length)
  if (command.name === 'lsp') return (await import('./lsp.js')).lsp(flags)
  if (command.name === 'init') return toTheEnd(async () => (await import('./init.js')).init(flags), failureStatus)
  if (command.name === 'diff') failureStatus = STATUS_TROUBLE
  await reporting(flags, (report) =>
    toTheEnd(async () => HANDLERS[command.name]?.(await openSession(flags), args, report), failureStatus),
  )
}

main().catch((error: unknown) => {
  if (!(error instanceof ConfigError)) return failUnexpectedly(error, failureStatus)
  for (const issue of error.issues) diagnose(issue.warning ? 'warning' : 'error', issue)
  const misused = error.code === 'bad_usage' || error.code === 'invalid_option'
  if (misused) process.stderr.write('Run varve --help to see what it takes.\n')
  process.exitCode = misused ? STATUS_USAGE : failureStatus
})
