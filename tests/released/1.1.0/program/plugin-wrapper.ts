import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  afterMerge,
  type ChangeContext,
  changeLayers,
  type Layers,
  type LayersOptions,
  loadConfigSync,
  loadLayers,
  type MergedValues,
  memory,
  type Provider,
  shapeAt,
  type VariableExpanderOptions,
  variableExpander,
  withShapeAt,
  wrapProvider,
} from '@varve/core'
import { type ConfigNode, fromPlain } from '@varve/tree'
import { valuesOf } from '../../1.0.0/program/support/values-of.js'

test('a wrapper keeps the name and methods that it does not change', async () => {
  const inner: Provider = { name: 'inner', load: () => ({ a: 1 }), write: async () => {}, spell: () => 'there' }
  const outer = wrapProvider(inner, { load: () => ({ a: 2 }), write: undefined })
  assert.deepEqual([outer.name, outer.spell?.(['a']), outer.write], ['inner', 'there', undefined])
  assert.deepEqual(await valuesOf(outer), { a: 2 })
})

test('a wrapper computes a value from the merged layers', async () => {
  const link = ({ get, path }: MergedValues) => `${path.join('.')} is ${get('port')?.value}`
  const linked = changeLayers(memory({ port: 1, admin: '' }), (root) => {
    afterMerge(root.get('admin') as ConfigNode, link)
    return root
  })
  const options: LayersOptions = { providers: [linked, memory({ port: 2 })] }
  const layers: Layers = await loadLayers(options)
  assert.deepEqual(layers.values, { port: 2, admin: 'admin is 2' })
})

test('a wrapper reads and moves declarations, and asks what is secret', () => {
  let seen: ChangeContext | undefined
  const provider = changeLayers(memory({}), (root, context) => {
    seen = context
    return root
  })
  loadConfigSync({ defaults: { db: { host: 'h', code: '' } }, secrets: ['db.code'], providers: [provider] })
  const moved = withShapeAt(undefined, ['old', 'host'], shapeAt(seen?.shape, ['db', 'host']))
  assert.deepEqual([shapeAt(moved, ['old', 'host'])?.types, shapeAt(moved, ['db'])], [['string'], undefined])
  assert.deepEqual([seen?.isSecret?.(['db', 'code']), seen?.isSecret?.(['db', 'host'], 'h')], [true, false])
})

const EXPANSIONS: [behaviour: string, syntax: VariableExpanderOptions['syntax'], text: string, expanded: string][] = [
  ['text that is looked up is used as it is', 'braces', '${TEXT}', '${NODE}'],
  ['a node that is looked up is expanded too', 'braces', '${NODE}', 'fallback'],
  ['the shell syntax needs no braces', 'shell', '$NODE/x', 'fallback/x'],
]

for (const [behaviour, syntax, text, expanded] of EXPANSIONS) {
  test(behaviour, async () => {
    const variables: Record<string, string | ConfigNode> = { TEXT: '${NODE}', NODE: fromPlain('${UNSET:-fallback}') }
    const load: Provider['load'] = ({ limits }) => {
      const expand = variableExpander({ syntax, limits, lookUp: (name) => variables[name] })
      return { a: expand(fromPlain(text)) }
    }
    assert.deepEqual(await valuesOf({ name: 'mine', load }), { a: expanded })
  })
}
