import type { Provider } from '@varve/core'
import { storeProvider } from '@varve/remote'
import { checkKey } from './agent.js'
import { follow, read } from './read.js'
import { type ConsulOptions, settle } from './settings.js'
import { followingEntries } from './variables.js'
import { commit } from './write.js'

export type { ConsulOptions }

function create(options: ConsulOptions): Provider {
  const settings = settle(options)
  checkKey(options.prefix ?? options.key ?? '')
  return storeProvider(
    {
      kind: 'consul',
      endpoints: settings.endpoints,
      scope: `${new URLSearchParams(settings.query)}`,
      read: (call) => read(settings, call),
      follow: (call, publish) => follow(settings, call, publish),
      commit: (call, operations) => commit(settings, call, operations),
    },
    options,
  )
}

/** Reads a prefix, or one key that holds a document, from Consul's KV store. */
export function consul(options: ConsulOptions): Provider {
  return followingEntries(options.env, (env) => create({ ...options, env }))
}
