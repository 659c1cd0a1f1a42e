import { fail, type Origin } from '@varve/tree'
import { failRequest } from './failure.js'

const DEFAULT_TIMEOUT_MS = 30_000
/** A timer that is set for longer fires at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1

/** The options that `ssm` and `secretsManager` share. */
export interface AwsOptions {
  /** The provider's name. @default 'ssm:PATH/' or 'secretsManager:ID' */
  readonly name?: string
  /** The milliseconds to wait for one request, including the client's retries. @default 30000 */
  readonly timeout?: number
}

/** What bounds a request, and the place that its errors name. */
export interface Call {
  readonly signal: AbortSignal
  readonly timeout: number
  readonly origin: Origin
}

export function timeoutOf({ timeout = DEFAULT_TIMEOUT_MS }: AwsOptions): number {
  if (!Number.isFinite(timeout) || timeout < 1 || timeout > LONGEST_TIMEOUT_MS) {
    fail('invalid_option', `expected timeout to be milliseconds from 1 to ${LONGEST_TIMEOUT_MS}`)
  }
  return timeout
}

/** Sends one request through the caller's client. Every failure is a `ConfigError`. */
export async function request<Reply>(
  { signal, timeout, origin }: Call,
  send: (options: { abortSignal: AbortSignal }) => Promise<Reply>,
): Promise<Reply> {
  const controller = new AbortController()
  const abort = (): void => controller.abort()
  const timer = setTimeout(abort, timeout)
  signal.addEventListener('abort', abort)
  try {
    signal.throwIfAborted()
    // The SDK ignores its signal while it looks for credentials, so the wait ends here.
    return await new Promise<Reply>((resolve, reject) => {
      controller.signal.addEventListener('abort', reject)
      send({ abortSignal: controller.signal }).then(resolve, reject)
    })
  } catch (error) {
    if (signal.aborted) fail('closed', 'the load was aborted', '', origin)
    if (controller.signal.aborted) fail('timeout', `AWS did not answer within ${timeout} ms`, '', origin)
    return failRequest(error, origin)
  } finally {
    clearTimeout(timer)
    signal.removeEventListener('abort', abort)
  }
}
