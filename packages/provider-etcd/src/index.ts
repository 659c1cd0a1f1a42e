import type { Provider } from '@varve/core'
import { type RemoteOptions, storeProvider } from '@varve/remote'
import { decodeLogin } from '@varve/shared'
import { endpointsOf } from './endpoints.js'
import { follow } from './follow.js'
import { Gateway } from './gateway.js'
import { readAll } from './keys.js'
import { transact } from './transact.js'

const DEFAULT_PROBE_INTERVAL_MS = 15_000

/** The options of `etcd`. */
export interface EtcdOptions extends RemoteOptions {
  /** The address of a member of the cluster, or of several to try in turn. @default '127.0.0.1:2379' */
  readonly endpoints?: string | readonly string[]
  /** The user to log in as. @default the user in an endpoint's URL */
  readonly username?: string
  /** The user's password. @default the password in an endpoint's URL */
  readonly password?: string
  /** The average milliseconds between checks that a watch has missed no change. @default 15000 */
  readonly probeInterval?: number
}

/** Reads a prefix, or one key that holds a document, from etcd v3. */
export function etcd(options: EtcdOptions): Provider {
  const { probeInterval = DEFAULT_PROBE_INTERVAL_MS } = options
  const endpoints = endpointsOf(options.endpoints, !!options.tls)
  const inUrl = endpoints.find((endpoint) => endpoint.username)
  const gateway = new Gateway({
    ...options,
    username: options.username ?? (inUrl && decodeLogin(inUrl.username)),
    password: options.password ?? (inUrl && decodeLogin(inUrl.password)),
  })
  return storeProvider(
    {
      kind: 'etcd',
      endpoints,
      read: (call) => readAll(gateway, call),
      follow: (call, publish) => follow(gateway, call, probeInterval, publish),
      commit: (call, operations) => transact(gateway, call, operations),
    },
    options,
  )
}
