import { type Call, type FailureCode, failure, type Reply, type Request, send } from '@varve/remote'
import { fail } from '@varve/tree'
import type { Settings } from './settings.js'

/** Refuses a key that Consul, or a URL, would quietly turn into another. */
export function checkKey(key: string): string {
  const hasEmptyPart = key.startsWith('/') || key.includes('//')
  const hasDotPart = key.split('/').some((part) => part === '.' || part === '..')
  if (hasEmptyPart || hasDotPart || /\p{Cc}/u.test(key) || !key.isWellFormed()) {
    fail(
      'invalid_option',
      'a Consul key cannot start with a slash, or hold //, . or .. as a part, or a control character',
      key,
    )
  }
  return key
}

export function keyPath(key: string): string {
  return `/v1/kv/${checkKey(key).split('/').map(encodeURIComponent).join('/')}`
}

interface AgentRequest extends Pick<Request, 'method' | 'path' | 'body'> {
  readonly query?: Readonly<Record<string, string>>
  /** Added to the deadline, for a blocking query. */
  readonly patience?: number
  /** The statuses besides 200 that are answers, not failures. */
  readonly also?: readonly number[]
}

function codeFor(status: number): FailureCode {
  if (status === 401 || status === 403) return 'denied'
  return status === 429 || status >= 500 ? 'unreachable' : 'remote_error'
}

/** Makes one call to an agent, and turns a status that is a failure into an error. */
export async function ask(
  settings: Settings,
  call: Call,
  { method, path, body, query, patience = 0, also }: AgentRequest,
): Promise<Reply> {
  const { basic, timeout } = settings
  const token = settings.token()
  const encoded = basic && Buffer.from(basic.includes(':') ? basic : `${basic}:`).toString('base64')
  const search = `${new URLSearchParams({ ...settings.query, ...query })}`
  const reply = await send(call, {
    method,
    path: search ? `${path}?${search}` : path,
    body,
    headers: { ...(token && { 'X-Consul-Token': token }), ...(encoded && { Authorization: `Basic ${encoded}` }) },
    tls: call.endpoint.protocol === 'https:' ? settings.tls() : undefined,
    timeout: timeout + patience,
  })
  const { status } = reply
  if (status === 200 || also?.includes(status)) return reply
  const password = basic?.replace(/^[^:]*:?/, '')
  throw failure(codeFor(status), `HTTP ${status} ${reply.body}`, call.endpoint, [token, encoded, password])
}
