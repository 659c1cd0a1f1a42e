import { type Provider, variablesIn, wrapProvider } from '@varve/core'
import { madeAsynchronousBy } from '@varve/shared'
import { fromPlain, type Issue } from '@varve/tree'
import { decryptSupplies } from './supplies.js'
import { warnOfKeptSyntax } from './warnings.js'

/** The options of `sops`. */
export interface SopsOptions {
  /** The environment variables that hold or locate the age keys, such as `SOPS_AGE_KEY_FILE`. @default process.env */
  readonly env?: Readonly<Record<string, string | undefined>>
}

/**
 * Wraps a provider of a YAML, JSON or `.env` file that SOPS encrypted for age, in an asynchronous, read-only provider
 * that decrypts it.
 */
export function sops(provider: Provider, { env }: SopsOptions = {}): Provider {
  const wrapped = wrapProvider(provider, {
    write: undefined,
    async load(context) {
      const warn = (issue: Issue | string): void => {
        if (typeof issue === 'string' || issue.code !== 'still_encrypted') context.warn(issue)
      }
      const layer = await provider.load({ ...context, warn })
      // Loaded here, so that a program with no such file does not pay for the ciphers.
      const { decryptLayers } = await import('./decrypt.js')
      const root = await decryptLayers(fromPlain(layer, {}, context.limits), {
        env: variablesIn(context, { env }).texts(),
        signal: context.signal,
      })
      decryptSupplies(context, root)
      warnOfKeptSyntax(root, context.warn)
      return root
    },
  })
  return madeAsynchronousBy('sops', wrapped)
}
