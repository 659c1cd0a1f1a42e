import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { expect, it } from 'vitest'
import { ROOT } from '../support/helpers.js'

/** What a browser gets from an entry point, where there is no Node. */
function inBrowser(from) {
  const contents = `export { loadConfig, memory } from 'varve'; export { fromCommand, references } from '${from}'`
  const options = { bundle: true, platform: 'browser', globalName: 'varve', write: false, logLevel: 'silent' }
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: ROOT }, ...options }).outputFiles
  return runInNewContext(`${text}; varve`, { AbortController, setTimeout, clearTimeout, TextDecoder, TextEncoder, URL })
}

it.each(['varve', 'varve/provider-secrets'])(
  'resolves references from %s in a browser, but runs no program',
  async (from) => {
    const { fromCommand, loadConfig, memory, references } = inBrowser(from)
    const config = await loadConfig({
      providers: [references(memory({ a: 'demo://x#b' }), { demo: () => '{"b":"c"}' })],
    })
    expect(config.get('a')).toBe('c')
    expect(() => fromCommand(() => ['true'])).toThrow('fromCommand() needs Node')
  },
)
