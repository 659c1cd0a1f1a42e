import { pause } from './waiting.js'

/** Node reports the end of a timer within a turn or two of the event loop. */
const PROBE_LOOKS = 20

/** A timer, socket, file watcher, child process or worker. */
interface Handle {
  hasRef?(): boolean | undefined
}

/** Follows the handles that some code opens, and none that a test runner or another test does. */
export interface HandleTracker {
  /** Runs `action`, and follows what it and its callbacks open. */
  track<T>(action: () => T): T
  /** Runs `action` from tracked code, without following what it opens. */
  ignore<T>(action: () => T): T
  /** Node's names for the handles that still keep the process alive, such as `Timeout`. */
  alive(): string[]
  stop(): void
}

/** Gives no tracker where timers cannot be seen: on a runtime without working async hooks, or under fake timers. */
export async function trackHandles(): Promise<HandleTracker | undefined> {
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
  if (!hooks?.createHook || !hooks.AsyncLocalStorage) return undefined
  const tracked = new hooks.AsyncLocalStorage<boolean>()
  const handles = new Map<number, { readonly type: string; readonly handle: Handle }>()
  const hook = hooks.createHook({
    init(id, type, _, handle: Handle) {
      if (type !== 'PROMISE' && tracked.getStore()) handles.set(id, { type, handle })
    },
    destroy(id) {
      handles.delete(id)
    },
  })
  const tracker: HandleTracker = {
    track: (action) => tracked.run(true, action),
    ignore: (action) => tracked.run(false, action),
    alive: () => [...handles.values()].filter(({ handle }) => handle.hasRef?.()).map(({ type }) => type),
    stop() {
      hook.disable()
      tracked.disable()
    },
  }

  hook.enable()
  if (await seesTimers(tracker)) return tracker
  tracker.stop()
  return undefined
}

/** Some runtimes have hooks that never report a timer, or never report its end. */
async function seesTimers(tracker: HandleTracker): Promise<boolean> {
  const [cleared, fired] = tracker.track(() => [setTimeout(() => {}), setTimeout(() => {})])
  clearTimeout(cleared)
  if (tracker.alive().length === 0) {
    clearTimeout(fired)
    return false
  }
  for (let look = 0; look < PROBE_LOOKS && tracker.alive().length > 0; look++) await pause(1)
  return tracker.alive().length === 0
}
