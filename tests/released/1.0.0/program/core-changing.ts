import assert from 'node:assert/strict'
import { test } from 'node:test'
import { type Change, type ChangeEvent, loadConfig, memory } from '@varve/core'
import { Board, boardProvider } from './support/board.js'

test('values are set and unset, and listeners are called until they stop', async () => {
  const config = await loadConfig({ defaults: { db: { host: 'h', port: 1 } } })
  const changes: Change[] = []
  const ports: [number, number][] = []
  const stops = [
    config.onChange((event: ChangeEvent) => changes.push(...event.changes)),
    config.onChange('db.port', (value, previous) => ports.push([value, previous])),
  ]
  config.set('db', { port: 2 })
  assert.deepEqual(config.values, { db: { host: 'h', port: 2 } })
  assert.deepEqual(
    changes.map((each) => [each.path, each.before, each.after]),
    [['db.port', 1, 2]],
  )
  assert.equal(changes[0].origin.provider, config.explain('db.port').origin?.provider)

  config.unset('db.port')
  for (const stop of stops) stop()
  config.setDefault('db.port', 3)
  assert.equal(config.get('db.port'), 3)
  assert.deepEqual(ports, [
    [2, 1],
    [1, 2],
  ])
})

test('providers are registered, reordered and deregistered', async () => {
  const config = await loadConfig({ providers: [memory({ from: 'a' }, { name: 'a' })] })
  await config.register(memory({ from: 'b' }, { name: 'b' }))
  await config.register(memory({ from: 'c' }, { name: 'c' }), { before: 'a' })
  assert.deepEqual([config.ordering, config.get('from')], [['c', 'a', 'b'], 'b'])
  await config.reorder(['a', 'b', 'c'])
  assert.equal(config.get('from'), 'c')
  await config.deregister('c')
  assert.equal(config.get('from'), 'b')
  await assert.rejects(config.deregister('c'), { code: 'unknown_provider' })
  await assert.rejects(config.register(memory({}, { name: 'a' })), { code: 'duplicate_provider' })
  await assert.rejects(config.save('a', { from: 'x' }), { code: 'cannot_save' })
})

test('a source is reloaded, saved to and committed to, until it is closed', async () => {
  const board = new Board('a -> 1\nb -> 1\n')
  const provider = boardProvider(board, 'wall')
  const config = await loadConfig({ providers: [provider] })
  board.post('a -> 2\nb -> 1\n')
  await config.reload()
  assert.equal(config.get('a'), 2)

  await config.save(provider, { a: 3 })
  await config.save('wall', { b: undefined })
  assert.deepEqual([board.text, config.values], ['a -> 3\n', { a: 3 }])

  config.set('c', 4)
  await config.commit('wall')
  config.set('d', 5)
  await config.commit(provider)
  assert.equal(board.text, 'a -> 3\nc -> 4\nd -> 5\n')
  assert.equal(config.explain('c').origin?.provider, 'wall')

  await config.close()
  await assert.rejects(config.reload(), { code: 'closed' })
})
