import { expect, it } from 'vitest'
import { prefixOperations } from './prefix-edits.js'

it.each([
  ['adds a value beside a folder', ['log/a', 'log/b'], ['log'], 'on', { log: 'on' }],
  ['adds a list beside a folder', ['log/a', 'log/0'], ['log'], [1], { log: '[1]' }],
  ['adds a value beside an empty folder', ['log/'], ['log'], 'on', { log: 'on' }],
  ['adds a value beside numbered keys', ['page/404', 'page/500'], ['page'], 'x', { page: 'x' }],
  ['adds a key under a value', ['log'], ['log', 'a'], 'x', { 'log/a': 'x' }],
  ['deletes a value and not its folder', ['log', 'log/a'], ['log'], undefined, { log: undefined }],
  ['deletes a section and no sibling', ['db/a', 'db2', 'db2/a'], ['db'], undefined, { 'db/a': undefined }],
  ['replaces items with a list', ['l/0', 'l/2/a'], ['l'], ['x'], { 'l/0': undefined, 'l/2/a': undefined, l: '["x"]' }],
  [
    'replaces items with a list as text',
    ['l/0', 'l/1'],
    ['l'],
    'x,y',
    { 'l/0': undefined, 'l/1': undefined, l: 'x,y' },
  ],
  ['deletes an item and moves no other', ['l/0', 'l/1', 'l/10'], ['l', '1'], undefined, { 'l/1': undefined }],
  ['keeps a dotted name apart from a path', ['a/b'], ['a.b'], 'x', { 'a.b': 'x' }],
  ['deletes nothing for a dotted name that is absent', ['a/b'], ['a.b'], undefined, {}],
  ['finds a dotted name beside a value', ['x.y/log', 'x.y/log/a.b'], ['x.y', 'log.a.b'], 'x', { 'x.y/log/a.b': 'x' }],
  ['edits the key that is read, of two with one name', ['log', 'log.a', 'log/a'], ['log.a'], 'x', { 'log/a': 'x' }],
])('%s', (_, keys, path, value, expected) => {
  const entries = keys.map((key) => ({ key: `app/${key}`, value: Buffer.from('old'), revision: '1' }))
  const operations = prefixOperations('app/', entries, [{ path, value }])
  expect(
    Object.fromEntries(operations.map((each) => [each.key.slice('app/'.length), each.value?.toString()])),
  ).toStrictEqual(expected)
})
