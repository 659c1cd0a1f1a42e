// `set` with a reference as its value. The old reference may be dead, so only the new one is resolved.
import { type Layer, type Provider, wrapProvider } from '@varve/core'
import { asWritten, Unresolved, withoutChecks, withoutResolving } from '@varve/project'
import { ConfigError, splitPath, startsWith } from '@varve/tree'
import { loadWith, type Session } from './session.js'

/** Gives the providers to load for a save into the one at `index`. */
export type Prepare = (providers: readonly Provider[], index: number) => Provider[]

/** Returns whether text has the scheme of one of the configuration's references, and the key is inside none. */
export async function isReference(session: Session, key: string, text: string): Promise<boolean> {
  const [scheme] = /^[a-z][a-z\d+.-]*:\/\//i.exec(text) ?? []
  if (!scheme || session.definition === undefined) return false
  const unresolved = new Unresolved()
  const options = unresolved.apply(await session.options())
  try {
    await (await loadWith(options, { ...withoutChecks(options), onWarning() {} })).close()
  } catch (error) {
    // The load for the save reports it.
    if (!(error instanceof ConfigError)) throw error
  }
  const { references } = unresolved
  const path = splitPath(key.toLowerCase(), options.delimiter ?? '.')
  const isInside = references.some(
    ({ keys }) =>
      keys.length < path.length &&
      startsWith(
        path,
        keys.map((each) => each.toLowerCase()),
      ),
  )
  return !isInside && references.some((each) => each.text.startsWith(scheme))
}

/** Throws if a key would be invalid with `layer` in place of the provider at `index`. */
async function refuseIfInvalid(session: Session, key: string, index: number, layer: Layer): Promise<void> {
  const options = await session.options()
  const providers = options.providers?.map((each, rank) =>
    rank === index ? wrapProvider(each, { load: () => layer }) : each,
  )
  try {
    await (await loadWith(options, { providers, onWarning() {} })).close()
  } catch (error) {
    if (!(error instanceof ConfigError) || error.issues.some(({ path }) => path === key)) throw error
  }
}

/** The provider, which resolves only `reference`, and only when it verifies a save. `check` gets the resulting layer. */
function verifying(given: Provider, reference: string, check: (layer: Layer) => Promise<void>): Provider {
  let isWriting = false
  const provider = withoutResolving(given, (node) => (isWriting && node.value === reference ? node : asWritten(node)))
  return wrapProvider(provider, {
    async write(edits, context) {
      const verify = async (layer: Layer): Promise<void> => {
        await context?.verify(layer)
        await check(layer)
      }
      isWriting = true
      try {
        await provider.write?.(edits, context && { ...context, verify })
      } finally {
        isWriting = false
      }
    },
  })
}

/** With these providers, a save writes nothing if the new reference cannot be resolved or its secret is not valid. */
export function checkingReference(session: Session, key: string, reference: string): Prepare {
  return (providers, index) =>
    providers.map((provider, rank) =>
      rank === index
        ? verifying(provider, reference, (layer) => refuseIfInvalid(session, key, index, layer))
        : withoutResolving(provider),
    )
}
