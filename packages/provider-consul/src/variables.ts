import { type LoadContext, type Provider, variablesIn, type WatchEvents } from '@varve/core'

type Env = Readonly<Record<string, string | undefined>>

/**
 * Makes a provider with the environment, and makes it anew whenever a load has other `CONSUL_*` entries from `.env`
 * files than the one before.
 */
export function followingEntries(given: Env | undefined, create: (env: Env) => Provider): Provider {
  let variables = variablesIn(undefined, { env: given })
  // A token is looked up for each request, so that a program can renew it.
  const env: Env = new Proxy({}, { get: (_, name) => variables.get(String(name))?.text })
  let inner = create(env)
  let entries = ''
  const stops = new Map<WatchEvents, (() => void | Promise<void>) | undefined>()

  const follow = (context: LoadContext): void => {
    variables = variablesIn(context, { env: given })
    const names = variables.names().filter((name) => name.startsWith('CONSUL_') && variables.get(name)?.hints?.relayed)
    const present = names.map((name) => `${name}=${env[name]}`).join('\0')
    if (present === entries) return
    const next = create(env)
    inner.close?.()
    inner = next
    entries = present
    for (const events of stops.keys()) stops.set(events, inner.watch?.(events))
  }
  return {
    ...inner,
    async load(context) {
      follow(context)
      return inner.load(context)
    },
    watch(events) {
      stops.set(events, inner.watch?.(events))
      return () => {
        const stop = stops.get(events)
        stops.delete(events)
        return stop?.()
      }
    },
    write: async (edits, context) => inner.write?.(edits, context),
    close: () => inner.close?.(),
  }
}
