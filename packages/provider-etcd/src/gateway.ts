import { type Call, type FailureCode, failure, parseReply, type Reply, send, type TlsOptions } from '@varve/remote'
import type { ConfigError } from '@varve/tree'

interface GatewayOptions {
  readonly username?: string
  readonly password?: string
  readonly tls?: TlsOptions
  readonly timeout?: number
}

const DEFAULT_TIMEOUT_MS = 5000
const STALE_TOKEN = /invalid auth token|revision of auth store is old|user name is empty/
const DENIED = /permission denied|authentication failed|CommonName/i
/** What one member says and another may not. The status that goes with each differs between versions of etcd. */
const MEMBER_UNFIT = /not supported for learner|not capable|too many requests/i
/** The gateway's status for a call that the member cancelled, as when it shuts down. etcd 3.4 and 3.5 use 408. */
const CANCELLED = [408, 499]

interface ErrorBody {
  readonly message?: string
  /** A refused stream has its message in here. */
  readonly error?: string | { readonly message?: string }
}

/** The message in an error's body, which is JSON from etcd and plain text from what stands before it. */
function messageOf({ status, body }: Reply): string {
  try {
    const { message, error }: ErrorBody = JSON.parse(body)
    return String(message ?? (typeof error === 'string' ? error : error?.message) ?? `HTTP ${status}`)
  } catch {
    return status === 404 ? 'HTTP 404; is this etcd, with its gRPC gateway on?' : `HTTP ${status} ${body}`
  }
}

/** Calls etcd's JSON gateway, and logs in whenever it must. */
export class Gateway {
  readonly #options: GatewayOptions
  /** Empty where the cluster has authentication off. */
  #token: string | undefined

  constructor(options: GatewayOptions) {
    this.#options = options
  }

  /** Posts a request and gives the reply's text. With `onLine`, it streams. */
  async post(call: Call, path: string, request: object, onLine?: (line: string) => unknown): Promise<string> {
    for (let renewed = false; ; renewed = true) {
      if (this.#options.username) this.#token ??= await this.#logIn(call)
      const token = this.#token
      const reply = await this.#send(call, path, request, token, onLine)
      if (reply.status === 200) return reply.body
      const error = this.refusal(call, messageOf(reply), reply.status, token)
      if (renewed || !this.#options.username || !STALE_TOKEN.test(reply.body)) throw error
    }
  }

  /** The error for what etcd said. A token that it no longer takes is dropped. */
  refusal({ endpoint }: Call, message: string, status?: number, token = this.#token): ConfigError {
    const stale = STALE_TOKEN.test(message)
    if (stale) this.#token = undefined
    let code: FailureCode = 'remote_error'
    if (stale || DENIED.test(message) || status === 401 || status === 403) code = 'denied'
    else if (/timed out|deadline exceeded/.test(message)) code = 'timeout'
    else if (MEMBER_UNFIT.test(message) || (status && (CANCELLED.includes(status) || status >= 500)))
      code = 'unreachable'
    return failure(code, message, endpoint, [token, this.#options.password])
  }

  async #logIn(call: Call): Promise<string> {
    const { username: name, password } = this.#options
    // An expired token in the header would make the login itself fail.
    const reply = await this.#send(call, '/v3/auth/authenticate', { name, password })
    if (reply.status === 200) return parseReply<{ token?: string }>(reply.body, call.endpoint).token ?? ''
    if (reply.body.includes('authentication is not enabled')) return ''
    throw this.refusal(call, messageOf(reply), reply.status)
  }

  async #send(
    call: Call,
    path: string,
    request: object,
    token?: string,
    onLine?: (line: string) => unknown,
  ): Promise<Reply> {
    const { tls, timeout = DEFAULT_TIMEOUT_MS } = this.#options
    // Without `hasleader`, a member that has lost its quorum keeps a watch open and silent.
    const headers = {
      'Content-Type': 'application/json',
      'Grpc-Metadata-hasleader': 'true',
      ...(token && { Authorization: token }),
    }
    try {
      return await send(call, { method: 'POST', path, headers, body: JSON.stringify(request), tls, timeout, onLine })
    } catch (error) {
      // A token from before a wipe makes etcd hang rather than refuse it.
      if (!call.signal.aborted) this.#token = undefined
      throw error
    }
  }
}
