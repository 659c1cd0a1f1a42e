// Some checks wait for time to pass, so they keep the real timers in case a test fakes them.
const { setTimeout, clearTimeout } = globalThis.process?.getBuiltinModule?.('node:timers') ?? globalThis

/** Waits for a result, but no longer than `timeout` milliseconds. */
export async function within<T>(timeout: number, what: string, result: T | Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${what} within ${timeout} ms`)), timeout)
  })
  return Promise.race([result, late]).finally(() => clearTimeout(timer))
}

/** Returns whether a result came within `timeout` milliseconds, and was no failure. */
export function succeeds(timeout: number, result: unknown): Promise<boolean> {
  return within(timeout, 'no result', result).then(
    () => true,
    () => false,
  )
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds))
}

/** Something to wait for, and the callback that says that it has happened. */
export function latch(): { readonly released: Promise<void>; readonly release: () => void } {
  let release = (): void => {}
  const released = new Promise<void>((done) => {
    release = () => done()
  })
  return { released, release }
}

/** What an action throws or rejects with, or undefined if it succeeds. */
export async function failureOf(action: () => unknown): Promise<{ readonly error: unknown } | undefined> {
  try {
    await action()
    return undefined
  } catch (error) {
    return { error }
  }
}
