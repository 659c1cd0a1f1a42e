import { join } from 'node:path'
import { parseEndpoint, type RemoteOptions, type TlsOptions } from '@varve/remote'
import { decodeLogin } from '@varve/shared'
import { ConfigNode, fail, toBool } from '@varve/tree'

// Importing `node:fs` as an ES module also loads its streams, which every start that imports `varve` would pay for.
const fs = /* @__PURE__ */ process.getBuiltinModule('node:fs')

const DEFAULT_ADDRESS = '127.0.0.1:8500'
const DEFAULT_TIMEOUT_MS = 5000
const DEFAULT_WAIT_MS = 55_000

/** The options of `consul`. */
export interface ConsulOptions extends RemoteOptions {
  /** The address of an agent, or of several to try in turn. @default CONSUL_HTTP_ADDR, or else '127.0.0.1:8500' */
  readonly address?: string | readonly string[]
  /** The ACL token. @default the content of CONSUL_HTTP_TOKEN_FILE, or else CONSUL_HTTP_TOKEN */
  readonly token?: string
  /** A file whose token overrides `token`, and which is read for each request so that the token can be rotated. */
  readonly tokenFile?: string
  /** The datacenter to use. @default the agent's own */
  readonly datacenter?: string
  /** The namespace to use, in Consul Enterprise. @default CONSUL_NAMESPACE */
  readonly namespace?: string
  /** The admin partition to use, in Consul Enterprise. @default CONSUL_PARTITION */
  readonly partition?: string
  /** The milliseconds that one blocking query may wait for a change. @default 55000 */
  readonly wait?: number
  /** The variables in which `CONSUL_*` settings are looked up. @default process.env */
  readonly env?: Readonly<Record<string, string | undefined>>
}

/** The options and the variables, settled. */
export interface Settings {
  readonly endpoints: readonly URL[]
  /** Sent with every call. */
  readonly query: Readonly<Record<string, string>>
  readonly timeout: number
  readonly wait: number
  /** `user:password` for basic authentication. */
  readonly basic: string | undefined
  token(): string | undefined
  tls(): TlsOptions
}

function reading<T>(source: string, action: (path: string) => T): T {
  try {
    return action(source)
  } catch (error) {
    return fail('file_unreadable', `cannot be read: ${(error as NodeJS.ErrnoException).code}`, '', {
      provider: '',
      source,
    })
  }
}

const textOf = (path: string | undefined): string | undefined =>
  path ? reading(path, (each) => fs.readFileSync(each, 'utf8')) : undefined

function filesIn(folder: string): string[] {
  const paths = fs.readdirSync(folder).map((name) => join(folder, name))
  return paths.filter((path) => fs.statSync(path).isFile())
}

/** The certificates that the variables say to trust. One file overrides a folder of them. */
function authoritiesIn({ CONSUL_CACERT: file, CONSUL_CAPATH: folder }: NodeJS.ProcessEnv): string[] {
  if (file) return [textOf(file) as string]
  return folder ? reading(folder, filesIn).map((path) => textOf(path) as string) : []
}

export function settle(options: ConsulOptions): Settings {
  const { env = process.env, timeout = DEFAULT_TIMEOUT_MS, wait = DEFAULT_WAIT_MS } = options
  // Go's client turns verification off for a value that it cannot read; here that is an error.
  const flag = (name: string): boolean | undefined =>
    env[name] ? toBool(new ConfigNode('leaf', { name }, 0, 0, env[name])) : undefined
  const forced = flag('CONSUL_HTTP_SSL')
  const verify = flag('CONSUL_HTTP_SSL_VERIFY')
  if (Boolean(env.CONSUL_CLIENT_CERT) !== Boolean(env.CONSUL_CLIENT_KEY))
    fail('invalid_option', 'set both CONSUL_CLIENT_CERT and CONSUL_CLIENT_KEY, or neither')
  const endpoints = [options.address ?? (env.CONSUL_HTTP_ADDR || DEFAULT_ADDRESS)]
    .flat()
    .map((address) => parseEndpoint(forced ? address.replace(/^http:/, 'https:') : address, forced || !!options.tls))
  const inUrl = endpoints.find((endpoint) => endpoint.username)
  const query = {
    dc: options.datacenter,
    ns: options.namespace ?? env.CONSUL_NAMESPACE,
    partition: options.partition ?? env.CONSUL_PARTITION,
  }

  return {
    endpoints,
    // The community edition refuses `ns` and `partition` even when they are empty.
    query: Object.fromEntries(Object.entries(query).filter((entry): entry is [string, string] => !!entry[1])),
    timeout,
    wait,
    basic: inUrl ? decodeLogin(`${inUrl.username}:${inUrl.password}`) : env.CONSUL_HTTP_AUTH || undefined,
    token: () =>
      textOf(options.tokenFile)?.trim() ||
      options.token ||
      textOf(env.CONSUL_HTTP_TOKEN_FILE)?.trim() ||
      env.CONSUL_HTTP_TOKEN ||
      undefined,
    tls() {
      const ca = authoritiesIn(env)
      return {
        ...(ca.length && { ca }),
        cert: textOf(env.CONSUL_CLIENT_CERT),
        key: textOf(env.CONSUL_CLIENT_KEY),
        ...(env.CONSUL_TLS_SERVER_NAME && { servername: env.CONSUL_TLS_SERVER_NAME }),
        ...(verify === false && { rejectUnauthorized: false }),
        ...options.tls,
      }
    },
  }
}
