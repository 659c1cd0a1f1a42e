import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from 'node:http'
import type { RequestOptions } from 'node:https'
import { ConfigError, createIssue, failLimit } from '@varve/tree'
import { socketPathOf } from './endpoint.js'
import { failure, shownEndpoint } from './failure.js'
import type { Call } from './store.js'

/** The TLS settings of a connection, with certificates and keys as PEM content rather than paths. */
export interface TlsOptions {
  /** The certificate authorities to trust. @default those that Node trusts */
  readonly ca?: string | Uint8Array | readonly (string | Uint8Array)[]
  /** The client's certificate. */
  readonly cert?: string | Uint8Array
  /** The client's private key. */
  readonly key?: string | Uint8Array
  /** The passphrase that decrypts `key`. */
  readonly passphrase?: string
  /** The name that the server's certificate must have. @default the endpoint's host */
  readonly servername?: string
  /** Whether to refuse a server whose certificate cannot be verified. @default true */
  readonly rejectUnauthorized?: boolean
}

/** One HTTP request. */
export interface Request {
  /** The HTTP method. */
  readonly method: 'GET' | 'PUT' | 'POST' | 'DELETE'
  /** The path and query, already encoded, which are appended to the endpoint's own path. */
  readonly path: string
  /** The request's headers. */
  readonly headers?: Readonly<Record<string, string>>
  /** The request's body. */
  readonly body?: string | Uint8Array
  /** The TLS settings for an HTTPS endpoint. */
  readonly tls?: TlsOptions
  /** The milliseconds to wait for the whole reply, or for the first line of a stream. */
  readonly timeout: number
  /** Streams a reply of status 200: it is called with each line that is not empty, and returns `false` to stop. */
  readonly onLine?: (line: string) => unknown
}

/** One HTTP response. */
export interface Reply {
  /** The HTTP status code. */
  readonly status: number
  /** The response's headers, with names in lower case. */
  readonly headers: IncomingHttpHeaders
  /** The response's body, which is empty if it was streamed to `onLine`. */
  readonly body: string
}

const LINE_FEED = 0x0a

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
    for (let end = onLine ? chunk.indexOf(LINE_FEED) : -1; end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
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

/** Sends a request on its own connection, and fails on a timeout, a redirect or a reply over the size limit. */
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

/** Parses a reply as JSON, or throws a `ConfigError` that does not quote it. */
export function parseReply<T>(text: string, endpoint: URL): T {
  try {
    const parsed = JSON.parse(text)
    if (parsed !== null) return parsed
  } catch {
    // Reported below.
  }
  throw failure('remote_error', 'expected JSON from the server; is this the right address?', endpoint)
}
