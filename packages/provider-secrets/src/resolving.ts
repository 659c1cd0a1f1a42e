// Asking the resolvers, a few at a time.
import { ConfigError, fail } from '@varve/tree'
import type { Reference } from './find.js'

/** Gives the text or the data that a reference, less its `#fragment`, stands for. */
export type Resolver = (
  reference: string,
  context: {
    /** Aborts at the timeout, or when the configuration closes. */
    readonly signal: AbortSignal
  },
) => unknown

/** What a resolver gave, or why it gave nothing. */
export type Answer =
  { readonly data: unknown; readonly code?: undefined } | { readonly code: string; readonly reason: string }

/** How the resolvers are called in one load. */
export interface Calling {
  readonly resolvers: Readonly<Record<string, Resolver>>
  readonly timeout: number
  readonly concurrency: number
  readonly signal: AbortSignal
  /** Runs a call while `process.env` has the entries that earlier providers populate. */
  within<T>(action: () => T): T
}

function reasonOf(error: unknown): string {
  if (error instanceof ConfigError) return error.issues.map(({ message }) => message).join('; ')
  // JSON.parse quotes the text that it was given.
  if ((error as Error | undefined)?.name === 'SyntaxError') return 'it threw a SyntaxError'
  const message = typeof error === 'string' ? error : (error as Error | undefined)?.message
  return typeof message === 'string' && message !== '' ? message : 'it threw an error with no message'
}

/** Calls one resolver, and ends at the timeout even if that ignores its signal. Meanwhile `closers` has a function that stops it. */
function ask(
  { scheme, address }: Reference,
  { resolvers, timeout, within }: Calling,
  closers: Set<() => void>,
): Promise<Answer> {
  const controller = new AbortController()
  return new Promise((settle) => {
    const end = (answer: Answer): void => {
      clearTimeout(timer)
      closers.delete(onClose)
      settle(answer)
    }
    const stop = (code: string, reason: string): void => {
      end({ code, reason })
      controller.abort()
    }
    const onClose = (): void => stop('closed', 'the configuration was closed')
    const timer = setTimeout(stop, timeout, 'timeout', `no answer within ${timeout} ms`)
    closers.add(onClose)
    const call = async (): Promise<unknown> => within(() => resolvers[scheme]?.(address, { signal: controller.signal }))
    call().then(
      (data) => end({ data }),
      (error) => end({ code: 'reference_failed', reason: reasonOf(error) }),
    )
  })
}

/** Adds the answer for each address that `answers` lacks. After a timeout it asks for no more, since each would wait too. */
export async function resolveInto(
  answers: Map<string, Answer>,
  wanted: readonly Reference[],
  calling: Calling,
): Promise<void> {
  const waiting = new Map(wanted.filter(({ address }) => !answers.has(address)).map((each) => [each.address, each]))
  const queue = [...waiting.values()].reverse()
  // One listener for all, since Node warns of a signal that has more than ten.
  const closers = new Set<() => void>()
  const closeAll = (): void => {
    for (const close of closers) close()
  }
  const work = async (): Promise<void> => {
    while (queue.length > 0 && !calling.signal.aborted) {
      const reference = queue.pop() as Reference
      const answer = await ask(reference, calling, closers)
      answers.set(reference.address, answer)
      if (answer.code === 'timeout') queue.length = 0
    }
  }
  calling.signal.addEventListener('abort', closeAll)
  await Promise.all(Array.from({ length: Math.min(calling.concurrency, queue.length) }, work))
  calling.signal.removeEventListener('abort', closeAll)
  if (calling.signal.aborted) fail('closed', 'the configuration was closed or aborted')
}
