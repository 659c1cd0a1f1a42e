import type { ConfigError, Issue } from '@varve/tree'
import { painter } from './terminal.js'

const USAGE_CODES = ['unknown_flag', 'unknown_command', 'bad_usage']
const INVALID_STATUS = 1
const USAGE_STATUS = 2

function write(stream: NodeJS.WriteStream, text: string): Promise<unknown> {
  return new Promise((flushed) => stream.write(text, flushed))
}

export async function exit(stream: NodeJS.WriteStream, text: string, status: number): Promise<never> {
  process.exitCode = status
  // Exiting at once could cut off what is written to a pipe, on either stream.
  if (stream !== process.stderr && process.stderr.writableLength > 0) await write(process.stderr, '')
  await write(stream, text)
  process.exit(status)
}

export function exitForUsage(issues: readonly Issue[]): Promise<never> {
  const heading = painter(process.stderr)('red', 'Incorrect usage')
  const lines = [heading, ...issues.map(({ message }) => `  ${message}`), 'Run with --help to see what it takes.']
  return exit(process.stderr, `${lines.join('\n')}\n`, USAGE_STATUS)
}

/** Bad usage is reported alone, since the other issues may follow from it. */
export function exitWithError(error: ConfigError): Promise<never> {
  const misuses = error.issues.filter(({ code }) => USAGE_CODES.includes(code))
  if (misuses.length > 0) return exitForUsage(misuses)
  const text = error.message.replace(/.*/, (heading) => painter(process.stderr)('red', heading))
  return exit(process.stderr, `${text}\n`, INVALID_STATUS)
}
