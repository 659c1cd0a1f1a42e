import assert from 'node:assert/strict'
import { test } from 'node:test'
import { type CheckOptions, checkFormat, checkProvider, type Fixture, type Report, type Subject } from '@varve/testkit'
import { fromPlain } from '@varve/tree'
import { arrows } from './support/arrows.js'
import { Board, boardProvider } from './support/board.js'

const options: CheckOptions = { timeout: 20_000 }

function textOf({ level, app }: Fixture): string {
  return arrows.stringify(fromPlain({ level, app: { title: app.title, mode: app.mode } }))
}

test('a correct provider passes, and each of its sources is disposed of', async () => {
  const boards = new Set<Board>()
  const report: Report = await checkProvider((values): Subject => {
    const board = new Board(textOf(values))
    boards.add(board)
    return {
      provider: boardProvider(board),
      update: (next) => board.post(textOf(next)),
      corrupt: () => board.post('not a document'),
      stall() {
        board.stalled = true
      },
      dispose: () => boards.delete(board),
    }
  }, options)
  for (const name of ['load', 'watch', 'write']) assert.ok(report.passed.includes(name), name)
  assert.equal(boards.size, 0)
})

test('what a provider cannot do is skipped', async () => {
  const report = await checkProvider(async (values) => ({ provider: { name: 'fixed', load: () => values } }))
  assert.ok(report.skipped.includes('write'))
})

test('a provider that loses its values fails', async () => {
  await assert.rejects(checkProvider(() => ({ provider: { name: 'empty', load: () => ({}) } }), options))
})

test('a correct format passes', async () => {
  assert.ok((await checkFormat(arrows)).passed.includes('edit'))
})

test('a format that loses its values fails', async () => {
  await assert.rejects(checkFormat({ ...arrows, stringify: () => '' }))
})
