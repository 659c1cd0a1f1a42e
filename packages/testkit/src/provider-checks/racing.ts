import type { Edit, Provider } from '@varve/core'
import { demandSame } from '../run.js'
import { FIRST, THIRD } from '../subject.js'
import type { Trial } from '../trial.js'
import { failureOf, latch, succeeds, within } from '../waiting.js'

/** How long one write waits in `verify` for the other. Behind a lock, the other never comes. */
const OVERLAP_MS = 100

/** Has two providers write different keys at once. Either may refuse, but a write that succeeds must be stored. */
export async function keepsConcurrentWrites(trial: Trial): Promise<void> {
  const second = await trial.reopen()
  if (!second) return
  const config = await trial.open({ defaults: {} })
  await trial.open({ defaults: {}, providers: [second] })
  if (!second.write) return

  // Both writes are held between reading and storing, so that they overlap whatever their speed.
  const bothRead = latch()
  let arrivals = 0
  const verify = async (): Promise<void> => {
    if (++arrivals === 2) bothRead.release()
    await succeeds(Math.min(OVERLAP_MS, trial.patience), bothRead.released)
  }
  const write = (provider: Provider, edit: Edit): Promise<unknown> =>
    failureOf(() => provider.write?.([edit], { signal: trial.context().signal, verify }))

  const writes = Promise.all([
    write(trial.subject.provider, { path: ['level'], value: THIRD.level }),
    write(second, { path: ['app', 'title'], value: THIRD.app.title }),
  ])
  const [levelRefused, titleRefused] = await within(trial.timeout, 'two writes at once did not end', writes)
  const expected = {
    level: (levelRefused ? FIRST : THIRD).level,
    app: { ...FIRST.app, title: (titleRefused ? FIRST : THIRD).app.title },
  }
  demandSame(await trial.stored(config), expected, 'the source after two providers wrote different keys at once')
}
