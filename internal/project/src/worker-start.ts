/** What a child process that runs a definition has from its parent. */
interface WorkerStart<Launch> {
  /** The process's one argument, read as JSON. */
  readonly launch: Launch
  send(reply: unknown): void
}

/**
 * Takes the argument and the channel to the parent out of the definition's reach. Its `cli()` would parse the argument,
 * and its `process.send('ready')`, meant for a process manager, would pass for a reply.
 */
export function startWorker<Launch>(): WorkerStart<Launch> {
  const [argument] = process.argv.splice(2)
  const send = process.send?.bind(process)
  process.send = undefined
  return { launch: JSON.parse(argument as string), send: (reply) => send?.(reply) }
}
