// The least of an editor: it opens one file in a language server, changes it, and waits for diagnostics.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { pathToFileURL } from 'node:url'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'

export interface Editor {
  /** Replaces the text, and gives the milliseconds until just this line, counted from 0, has a problem. */
  edit(text: string, line: number): Promise<number>
  /** The resident memory of the server, and of the processes that it started, in MB. */
  memory(): [number, number]
  close(): Promise<void>
}

interface Published {
  readonly uri: string
  readonly diagnostics: readonly { readonly range: { readonly start: { readonly line: number } } }[]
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
  const child = spawn(process.execPath, args, {
    cwd,
    env: { PATH: process.env.PATH },
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const ended = once(child, 'exit')
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  )
  const [uri, rootUri] = [pathToFileURL(file).href, pathToFileURL(cwd).href]
  let version = 0
  let listener = (_: Published['diagnostics']): void => {}
  connection.onRequest('workspace/configuration', ({ items }: { items: { section: string }[] }) =>
    items.map(({ section }) => settings[section] ?? {}),
  )
  connection.onRequest(() => null)
  connection.onNotification('textDocument/publishDiagnostics', (published: Published) => {
    if (published.uri === uri) listener(published.diagnostics)
  })
  connection.listen()
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: 'bench' }],
    capabilities: { workspace: { configuration: true } },
  })
  await connection.sendNotification('initialized', {})

  const send = (text: string): Promise<void> =>
    version++ === 0
      ? connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, languageId: 'yaml', version, text },
        })
      : connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        })

  return {
    edit: (text, line) =>
      new Promise((resolve, reject) => {
        let last: unknown
        const fail = (): void =>
          reject(new Error(`expected a problem on line ${line + 1}, found ${JSON.stringify(last)}`))
        const timer = setTimeout(fail, 60_000)
        const start = performance.now()
        listener = (diagnostics) => {
          last = diagnostics.slice(0, 3)
          if (diagnostics.length === 0 || diagnostics.some(({ range }) => range.start.line !== line)) return
          clearTimeout(timer)
          resolve(performance.now() - start)
        }
        send(text).catch(reject)
      }),
    memory: () => memoryOf(child.pid),
    async close() {
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      await ended
      connection.dispose()
    },
  }
}
