import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  type Change,
  type ChangeEvent,
  ConfigError,
  type Edit,
  type Issue,
  type Layer,
  type Layers,
  type LayersOptions,
  type Limits,
  type LoadContext,
  loadLayers,
  type Origin,
  type Path,
  type Provider,
  type WatchEvents,
  type WriteContext,
} from '@varve/core/kernel'
import { sameType } from '../../1.0.0/program/support/same-type.js'
import { until } from '../../1.0.0/program/support/until.js'

const fixed = (name: string, layer: Layer): Provider => ({ name, load: () => layer })

test('layers are merged, read and reloaded', async () => {
  let port = 2
  const layers: Layers = await loadLayers({
    providers: [fixed('base', { db: { host: 'h', port: 1 } }), { name: 'site', load: () => ({ db: { port } }) }],
  })
  const path: Path = ['db', 'port']
  const origin: Origin | undefined = layers.origin(path)
  assert.deepEqual([layers.values, origin?.provider], [{ db: { host: 'h', port: 2 } }, 'site'])
  port = 3
  await layers.reload()
  assert.equal(layers.get('db.port'), 3)
  await layers.close()
})

test('layers are watched, and report warnings and errors', async (t) => {
  const changes: Change[] = []
  const warnings: Issue[] = []
  const errors: ConfigError[] = []
  let port = 1
  let events: WatchEvents | undefined
  const provider: Provider = {
    name: 'mine',
    load(context: LoadContext) {
      context.warn({ code: 'mine', message: 'a warning', path: '' })
      return { port }
    },
    watch(given) {
      events = given
      return () => {}
    },
  }
  const options: LayersOptions = {
    providers: [provider],
    watch: true,
    onWarning: (warning) => warnings.push(warning),
    onError: (error) => errors.push(error),
  }
  const layers = await loadLayers(options)
  t.after(() => layers.close())
  layers.onChange((event: ChangeEvent) => changes.push(...event.changes))
  port = 2
  events?.changed()
  await until(() => changes.length > 0)
  events?.failed(new Error('down'))
  await until(() => errors.length > 0)
  assert.deepEqual(
    changes.map(({ path, before, after }) => [path, before, after]),
    [['port', 1, 2]],
  )
  assert.ok(warnings.some(({ code }) => code === 'mine'))
  assert.ok(errors[0] instanceof ConfigError)
})

test('a limit or an aborted signal fails the load', async () => {
  const limits: Partial<Limits> = { depth: 1 }
  const providers = [fixed('deep', { a: { b: { c: 1 } } })]
  await assert.rejects(loadLayers({ providers, limits }), ConfigError)
  await assert.rejects(loadLayers({ providers, signal: AbortSignal.abort() }), { code: 'closed' })
})

// A provider that saves can be written against the kernel alone.
sameType<Parameters<NonNullable<Provider['write']>>, [edits: readonly Edit[], context?: WriteContext]>(true)
