import type { Worker } from 'node:worker_threads'

/** Saves often come in runs, which then share one thread. */
const IDLE_MS = 2000

/**
 * What the thread runs. It is text so that it survives any bundler. Each message lists the locks that are held.
 * The time is set from our clock, as release 1.0 compares it with its own; a mount that refuses that gets a write.
 */
const PROGRAM = `
const fs = process.getBuiltinModule('node:fs')
let held = []
process.getBuiltinModule('node:worker_threads').parentPort.on('message', (locks) => { held = locks })
function touch(descriptor, text) {
  try { fs.futimesSync(descriptor, new Date(), new Date()) } catch { fs.writeSync(descriptor, text, 0) }
}
setInterval(() => {
  for (const [text, path] of held) {
    try {
      const descriptor = fs.openSync(path, 'r+')
      try { if (fs.readFileSync(descriptor, 'utf8') === text) touch(descriptor, text) } finally { fs.closeSync(descriptor) }
    } catch {}
  }
}, 1000)`

/** The path of each lock that this thread holds, by its text. */
const held: Map<string, string> = /* @__PURE__ */ new Map()
let worker: Worker | undefined
let idle: NodeJS.Timeout | undefined

function startWorker(): Worker | undefined {
  try {
    const { Worker } = process.getBuiltinModule('node:worker_threads')
    // The application's flags and preloaded modules are not for this thread.
    const started = new Worker(PROGRAM, { eval: true, execArgv: [], env: {} })
    started.on('error', () => {
      if (worker === started) worker = undefined
    })
    started.unref()
    return started
  } catch {
    // Where threads are forbidden, a slow holder may lose its lock. It notices before it writes, and starts again.
    return undefined
  }
}

function stopWorker(): void {
  void worker?.terminate()
  worker = undefined
}

/** Touches a lock every second while it holds `text`, from a thread that runs even if the event loop is blocked. */
export function startHeartbeat(path: string, text: string): () => void {
  clearTimeout(idle)
  held.set(text, path)
  worker ??= startWorker()
  worker?.postMessage([...held])
  return () => {
    held.delete(text)
    worker?.postMessage([...held])
    if (held.size === 0) idle = setTimeout(stopWorker, IDLE_MS).unref()
  }
}
