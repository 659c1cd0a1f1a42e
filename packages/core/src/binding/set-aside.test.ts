import { fromPlain, nest } from '@varve/tree'
import { expect, it } from 'vitest'
import { source } from '../../../../tests/support/helpers.js'
import { loadConfig } from '../index.js'

/** A provider of names, such as `db.host`, that records the paths of the edits that it is given. */
function named(values) {
  const entries = Object.entries(values).map(([name, text]) => [name.split('.'), fromPlain(text).hint({ loose: true })])
  const edited = []
  const write = async (edits) => {
    edited.push(...edits.map(({ path }) => path.join('.')))
  }
  return { ...source('names', nest(entries)), edited, write }
}

it('binds the same names anew each time that a lower layer changes', async () => {
  const lower = source('lower', {})
  const config = await loadConfig({ providers: [lower, named({ 'db.max_size': '1', 'db.host': 'h' })] })
  const seen = [config.values]
  for (const layer of [{ db: { maxSize: '0', port: '2' } }, {}]) {
    lower.layer = layer
    await config.reload()
    seen.push(config.values)
  }
  const alone = { db: { max_size: '1', host: 'h' } }
  expect(seen).toEqual([alone, { db: { maxSize: '1', port: '2', host: 'h' } }, alone])
})

it('keeps the order of a section whose names stand around a deeper one', async () => {
  const config = await loadConfig({ providers: [named({ 'a.x': '1', 'a.b.y': '2', 'a.z': '3' })] })
  expect(config.keys()).toEqual(['a.x', 'a.b.y', 'a.z'])
})

it('deletes each name of a section, whether or not binding has respelled it', async () => {
  const provider = named({ 'db.host': 'h', db_port: '1' })
  const config = await loadConfig({ providers: [source('lower', { db: { port: '0' } }), provider] })
  await config.save(provider, { db: undefined })
  expect(provider.edited).toEqual(['db.host', 'db_port', 'db'])
})
