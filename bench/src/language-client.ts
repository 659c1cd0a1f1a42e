// Times a language server's answers to the edits of one file.
import { execFileSync } from 'node:child_process'
import { LspClient, uriOf } from '../../tests/support/lsp-client.js'

const TIMEOUT_MS = 60_000

export interface Editor {
  /** Replaces the text, and gives the milliseconds until just this line, counted from 0, has a problem. */
  edit(text: string, line: number): Promise<number>
  /** The resident memory of the server, and of the processes that it started, in MB. */
  memory(): [number, number]
  close(): Promise<void>
}

function memoryOf(pid: number | undefined): [number, number] {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n')
  const processes = rows.map((row) => row.trim().split(/\s+/).map(Number))
  const total = (column: number): number =>
    processes.reduce((sum, each) => sum + (each[column] === pid ? (each[2] as number) / 1024 : 0), 0)
  return [total(0), total(1)]
}

/** `settings` answers the server's questions, by section. */
export async function openEditor(
  args: readonly string[],
  cwd: string,
  file: string,
  settings: Readonly<Record<string, unknown>> = {},
): Promise<Editor> {
  const client = new LspClient({ args, cwd, env: { PATH: process.env.PATH } })
  client.child.stderr.pipe(process.stderr)
  client.settings = settings
  await client.initialize(cwd, {
    workspaceFolders: [{ uri: uriOf(cwd), name: 'bench' }],
    capabilities: { workspace: { configuration: true } },
  })
  let isOpen = false

  return {
    async edit(text, line) {
      const timer = setTimeout(() => {
        const last = client.published.get(uriOf(file))?.diagnostics.slice(0, 3)
        throw new Error(`expected a problem on line ${line + 1}, found ${JSON.stringify(last)}`)
      }, TIMEOUT_MS)
      const start = performance.now()
      if (isOpen) client.change(file, text)
      else client.open(file, text, 'yaml')
      isOpen = true
      await client.diagnostics(
        file,
        (found) => found.length > 0 && found.every(({ range }) => range.start.line === line),
      )
      clearTimeout(timer)
      return performance.now() - start
    },
    memory: () => memoryOf(client.child.pid),
    async close() {
      await client.stop()
    },
  }
}
