import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  type ConfigNode,
  type Declarations,
  type DeclaredKey,
  type DescribedKey,
  declaredKeys,
  describeKeys,
  isSecretName,
  type KeyPath,
  matchName,
  type NameMatch,
  nearest,
  type Shape,
  splitWords,
  type ValueType,
  type VariableNames,
  variableName,
  variablePath,
} from '@varve/core'
import { fromPlain } from '@varve/tree'

const ANY_TYPE: ValueType[] = [
  'string',
  'number',
  'integer',
  'bigint',
  'boolean',
  'null',
  'array',
  'object',
  'duration',
  'bytes',
  'date',
]
const size: Shape = {
  types: ['integer'],
  required: true,
  name: 'poolSize',
  description: 'Connections',
  expected: 'a count',
}
const db: Shape = {
  types: ['object'],
  required: true,
  fields: new Map<string, Shape>([
    ['size', size],
    ['mode', { types: ['string'], required: true, choices: ['fast', 'safe'], default: 'safe', deprecated: true }],
  ]),
}
const shape: Shape = {
  types: ['object'],
  closed: true,
  fields: new Map<string, Shape>([
    ['db', db],
    ['shards', { types: ['array'], items: db }],
    ['pair', { types: ['array'], positions: [{ types: ['string'] }, db] }],
    ['extra', { types: ANY_TYPE, secret: true }],
  ]),
}

const NAMES: [behaviour: string, segments: KeyPath, path: KeyPath, known: boolean][] = [
  ['fits a key', ['db', 'mode'], ['db', 'mode'], true],
  ['spans levels', ['db_mode'], ['db', 'mode'], true],
  ['fits what sources call a key', ['db_pool_size'], ['db', 'size'], true],
  ['fits an item of a list', ['shards', '0', 'mode'], ['shards', '0', 'mode'], true],
  ['fits a position of a tuple', ['pair', '1', 'mode'], ['pair', '1', 'mode'], true],
  ['makes a new key under the deepest that fits', ['db_new_thing'], ['db', 'new_thing'], false],
]

for (const [behaviour, segments, path, known] of NAMES) {
  test(`in a hand-made shape, a name ${behaviour}`, () => {
    const match: NameMatch = matchName(segments, shape)
    assert.deepEqual([match.paths, match.known], [[path], known])
  })
}

test('a name fits the keys of a lower layer', () => {
  const below: ConfigNode = fromPlain({ retry: { maxAttempts: 1 } })
  assert.deepEqual(matchName(['retry_max_attempts'], undefined, below).paths, [['retry', 'maxAttempts']])
})

test('the keys of a hand-made shape are listed', () => {
  const keys: DeclaredKey[] = declaredKeys(shape)
  assert.deepEqual(
    keys.map((key) => [key.path.join('.'), key.required]),
    [
      ['db.size', true],
      ['db.mode', false],
      ['shards', false],
      ['pair', false],
      ['extra', false],
    ],
  )
  assert.deepEqual([keys[0].names, keys[0].shape, keys[0].sections], [['db', 'poolSize'], size, [db]])
})

test('declared keys are described, without the defaults of secrets', () => {
  const declarations: Declarations = { defaults: { db: { port: 1, pin: 'none' } }, secrets: ['db/pin'], delimiter: '/' }
  const keys: DescribedKey[] = describeKeys(declarations)
  assert.deepEqual(
    keys.map((key) => [key.path, key.type, key.secret, key.default]),
    [
      [['db', 'port'], 'number', false, 1],
      [['db', 'pin'], 'string', true, undefined],
    ],
  )
})

test('keys and the names of variables are made from each other', () => {
  const names: VariableNames = { prefix: 'APP', separator: '_' }
  assert.equal(variableName(['http', 'publicUrl']), 'HTTP__PUBLIC_URL')
  assert.equal(variableName(['db', 'port'], names), 'APP_DB_PORT')
  assert.deepEqual(
    [variablePath('DB__PORT'), variablePath('APP_DB_PORT', names)],
    [
      ['db', 'port'],
      ['db', 'port'],
    ],
  )
  assert.equal(variablePath('OTHER_PORT', names), undefined)
  assert.deepEqual(splitWords('publicURL'), ['public', 'url'])
})

test('typos and the names of secrets are recognised', () => {
  assert.deepEqual(
    [nearest('pasword', new Set(['host', 'password'])), nearest('zzz', ['host'])],
    ['password', undefined],
  )
  assert.deepEqual(
    ['DB_PASSWORD', 'apiKey', 'host', 'maxTokens'].map((name) => isSecretName(name)),
    [true, true, false, false],
  )
})
