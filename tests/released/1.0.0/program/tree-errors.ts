import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { test } from 'node:test'
import {
  ConfigError,
  createIssue,
  DEFAULT_LIMITS,
  describeValue,
  fail,
  failLimit,
  fromPlain,
  type Issue,
  type Limits,
  type Origin,
  printable,
  REDACTED,
  redactUrls,
} from '@varve/tree'

const origin: Origin = { provider: 'mine', source: 'somewhere' }

test('an error holds its issues', () => {
  const issue: Issue = createIssue('too_hot', 'over the limit', 'oven.heat', origin)
  assert.deepEqual([issue.code, issue.path, issue.origin], ['too_hot', 'oven.heat', origin])
  assert.ok(issue.message.includes('over the limit'))

  const error = new ConfigError([issue, { code: 'other', message: 'made by hand' }])
  assert.deepEqual([error.name, error.code, error.issues.length], ['ConfigError', 'too_hot', 2])
  assert.ok(error.message.includes('made by hand'))
  assert.ok(error instanceof Error)
  assert.equal(ConfigError[Symbol.hasInstance](error), true)
  assert.equal(new Error('other') instanceof ConfigError, false)
})

test('a failure is thrown with its code', () => {
  const limits: Limits = DEFAULT_LIMITS
  assert.deepEqual([limits.bytes, limits.depth, limits.nodes], [16 * 1024 * 1024, 100, 1_000_000])
  assert.throws(() => fail('too_hot', 'over the limit', 'oven.heat', origin), { name: 'ConfigError', code: 'too_hot' })
  assert.throws(() => failLimit('depth', limits, origin), { code: 'limit_exceeded' })
})

test('text is made safe to print', () => {
  const password = randomUUID()
  const found: string[] = []
  assert.equal(REDACTED, '[redacted]')
  assert.equal(
    redactUrls(`db://app:${password}@host/x`, (each) => found.push(each)),
    'db://app:[redacted]@host/x',
  )
  assert.ok(found.includes(password))
  assert.equal(printable('a\x1b'), 'a\\u001b')
  assert.equal(printable('abcdef', 3), 'abc…')
  assert.ok(describeValue(fromPlain('80x')).includes('80x'))
  assert.equal(describeValue(fromPlain(password).hint({ secret: true })), REDACTED)
})
