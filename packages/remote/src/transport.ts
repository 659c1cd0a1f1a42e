import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from 'node:http'
import type { RequestOptions } from 'node:https'
import { ConfigError, createIssue, failLimit } from '@varve/tree'
import { socketPathOf } from './endpoint.js'
import { failure, shownEndpoint } from './failure.js'
import type { Call } from './store.js'

/** Certificates and keys as PEM text, not as paths. */
export interface TlsOptions {
  readonly ca?: string | Uint8Array | readonly (string | Uint8Array)[]
  readonly cert?: string | Uint8Array
  readonly key?: string | Uint8Array
  readonly passphrase?: string
  /** The name that the server's certificate must have. */
  readonly servername?: string
  /** @default true */
  readonly rejectUnauthorized?: boolean
}

/** One HTTP request. */
export interface Request {
  readonly method: 'GET' | 'PUT' | 'POST' | 'DELETE'
  /** Appended to the endpoint's own path, and sent as it is. */
  readonly path: string
  readonly headers?: Readonly<Record<string, string>>
  readonly body?: string | Uint8Array
  readonly tls?: TlsOptions
  /** Milliseconds for the whole reply, or for a stream's first line. */
  readonly timeout: number
  /** Makes a reply of status 200 a stream of lines, each under the size limit. Returning `false` ends it. */
  readonly onLine?: (line: string) => unknown
}

/** What came back. A stream has no body. */
export interface Reply {
  readonly status: number
  readonly headers: IncomingHttpHeaders
  readonly body: string
}

/** Errors that came before anything was sent, after which even a write may go to another endpoint. */
const unsent = new WeakSet<object>()

export function wasNeverSent(error: unknown): boolean {
  return unsent.has(error as object)
}

async function receive(reply: IncomingMessage, { endpoint, limits }: Call, onLine: Request['onLine']): Promise<string> {
  let pending: Buffer[] = []
  let size = 0
  const add = (part: Buffer): void => {
    size += part.length
    if (size > limits.bytes) failLimit('bytes', limits, { provider: '', source: shownEndpoint(endpoint) })
    pending.push(part)
  }
  const flush = (): string => {
    const text = Buffer.concat(pending).toString()
    pending = []
    size = 0
    return text
  }
  for await (const chunk of reply as AsyncIterable<Buffer>) {
    let start = 0
    for (let end = onLine ? chunk.indexOf(10) : -1; end >= 0; end = chunk.indexOf(10, start)) {
      add(chunk.subarray(start, end))
      start = end + 1
      if (size && onLine?.(flush()) === false) return ''
    }
    add(chunk.subarray(start))
  }
  // The last line of a stream may have no line end.
  if (onLine && size) onLine(flush())
  return flush()
}

/** Sends a request on a connection of its own, with a deadline and the size limit. A redirect is an error. */
export async function send(call: Call, { method, path, headers, body, tls, timeout, onLine }: Request): Promise<Reply> {
  const { endpoint, signal } = call
  const { protocol, hostname, port, pathname } = endpoint
  const place =
    protocol === 'unix:'
      ? { socketPath: socketPathOf(endpoint), path }
      : { hostname: hostname.replace(/^\[|]$/g, ''), port, path: pathname.replace(/\/$/, '') + path }
  let request: ClientRequest | undefined
  let connected = false
  let late = false
  const deadline = setTimeout(() => {
    late = true
    request?.destroy()
  }, timeout)
  try {
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      const options = { ...(tls as RequestOptions), ...place, method, headers, signal, agent: false }
      // Loaded here, so that a program which imports `varve` and asks no store does not pay for HTTP and TLS.
      const client =
        protocol === 'https:' ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http')
      request = client.request(options, resolve).on('error', reject)
      request.on('socket', (socket) =>
        socket.once(protocol === 'https:' ? 'secureConnect' : 'connect', () => {
          connected = true
        }),
      )
      request.end(body)
    })
    const status = reply.statusCode ?? 0
    if (status >= 300 && status < 400)
      throw failure('remote_error', `the server answered with a redirect (${status}), which is not followed`, endpoint)
    const line = (text: string): unknown => {
      clearTimeout(deadline)
      return onLine?.(text)
    }
    const text = await receive(reply, call, onLine && status === 200 ? line : undefined)
    // A reply with no stated length ends without an error when its connection is cut.
    if (late || signal.aborted) throw new Error('cut off')
    return { status, headers: reply.headers, body: text }
  } catch (error) {
    if (error instanceof ConfigError) throw error
    if (signal.aborted) throw new ConfigError([createIssue('closed', 'loading was aborted')])
    const { code = 'connection failed' } = error as NodeJS.ErrnoException
    const result = late
      ? failure('timeout', `no answer within ${timeout} ms`, endpoint)
      : failure('unreachable', `cannot reach the server: ${code}`, endpoint)
    if (!connected) unsent.add(result)
    throw result
  } finally {
    clearTimeout(deadline)
    request?.destroy()
  }
}

/** Parses a reply, or says that it is not JSON without quoting it. */
export function parseReply<T>(text: string, endpoint: URL): T {
  try {
    const parsed = JSON.parse(text)
    if (parsed !== null) return parsed
  } catch {
    // Reported below.
  }
  throw failure('remote_error', 'expected JSON from the server; is this the right address?', endpoint)
}
