import { loadConfig, type Provider } from '@varve/core'

/** What these providers give when nothing is declared. */
export async function valuesOf(...providers: Provider[]): Promise<unknown> {
  const config = await loadConfig({ providers })
  await config.close()
  return config.values
}
