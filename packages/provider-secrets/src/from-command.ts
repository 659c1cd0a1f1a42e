import { DEFAULT_LIMITS, fail } from '@varve/tree'
import { complaintIn } from './complaint.js'
import { type Program, start, stop } from './programs.js'
import type { Resolver } from './resolving.js'

/** How a program ended. */
interface Ending {
  readonly output: Buffer
  readonly errors: string
  /** Why it failed, if it did. */
  readonly failure: string | undefined
}

function wait(program: Program, signal: AbortSignal | undefined): Promise<Ending> {
  const output: Buffer[] = []
  const errors: Buffer[] = []
  let bytes = 0
  return new Promise((settle) => {
    const end = (failure: string | undefined): void => {
      signal?.removeEventListener('abort', onAbort)
      settle({ output: Buffer.concat(output), errors: Buffer.concat(errors).toString(), failure })
    }
    const cutOff = (failure: string): void => {
      stop(program)
      for (const stream of [program.stdout, program.stderr]) stream.destroy()
      output.length = 0
      errors.length = 0
      end(failure)
    }
    const onAbort = (): void => cutOff('was stopped')
    const keepIn = (chunks: Buffer[]) => (chunk: Buffer) => {
      chunks.push(chunk)
      bytes += chunk.length
      if (bytes > DEFAULT_LIMITS.bytes) cutOff(`printed more than ${DEFAULT_LIMITS.bytes} bytes`)
    }
    signal?.addEventListener('abort', onAbort)
    program.on('error', ({ code }: NodeJS.ErrnoException) =>
      end(code === 'ENOENT' ? 'was not found' : `could not be started (${code})`),
    )
    program.on('close', (status, killer) =>
      end(status === 0 ? undefined : killer ? `was ended by ${killer}` : `exited with status ${status}`),
    )
    program.stdout?.on('data', keepIn(output))
    program.stderr?.on('data', keepIn(errors))
  })
}

function isWord(word: unknown): boolean {
  return typeof word === 'string' && !word.includes('\0')
}

/**
 * Makes a resolver that runs a program, with no shell, and gives what it prints without one final newline. `command`
 * returns the program and its arguments for a reference.
 */
export function fromCommand(command: (reference: string) => readonly string[]): Resolver {
  if (typeof command !== 'function')
    fail('invalid_option', 'fromCommand expected a function that gives a program and its arguments')
  return async (reference, context) => {
    const words = command(reference)
    if (!Array.isArray(words) || !words[0] || !words.every(isWord))
      throw new Error('expected a program and its arguments, as a list of text')
    const [name, ...args] = words
    context?.signal?.throwIfAborted()
    const env = { ...process.env }
    const { output, errors, failure } = await wait(start(name, args), context?.signal)
    if (failure) {
      const complaint = complaintIn(errors, output.toString(), env)
      throw new Error(`${name} ${failure}${complaint && `: ${complaint}`}`)
    }
    if (!process.getBuiltinModule('node:buffer').isUtf8(output))
      throw new Error(`${name} printed something other than UTF-8 text`)
    return output.toString().replace(/\r?\n$/, '')
  }
}
