import assert from 'node:assert/strict'
import { setTimeout } from 'node:timers/promises'

const PATIENCE_MS = 30_000
const INTERVAL_MS = 10

/** Waits until a condition holds. */
export async function until(condition: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS
  while (!condition()) {
    assert.ok(Date.now() < deadline, `never held: ${condition}`)
    await setTimeout(INTERVAL_MS)
  }
}
