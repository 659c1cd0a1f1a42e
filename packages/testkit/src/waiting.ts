/** Waits for a result, but no longer than `timeout` milliseconds. */
export async function within<T>(timeout: number, what: string, result: T | Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${what} within ${timeout} ms`)), timeout)
  })
  return Promise.race([result, late]).finally(() => clearTimeout(timer))
}
