// A small client of the Language Server Protocol, over a process's standard input and output. The benchmark uses it too.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'

const COMMAND = fileURLToPath(new URL('../../apps/command/dist/main.js', import.meta.url))

/** Takes a path or a URI. */
export const uriOf = (file: string): string => (/^[a-z]+:/.test(file) ? file : pathToFileURL(file).href)

interface Launch {
  /** Node's arguments. */
  readonly args?: readonly string[]
  readonly flags?: readonly string[]
  readonly cwd?: string
  readonly env?: NodeJS.ProcessEnv
}

interface Diagnostic {
  readonly range: { readonly start: { readonly line: number } }
}

interface Published {
  readonly uri: string
  readonly version?: number
  readonly diagnostics: Diagnostic[]
}

interface Message {
  readonly id?: number
  readonly method?: string
  readonly params?: unknown
  readonly result?: unknown
  readonly error?: { readonly message: string }
}

export class LspClient {
  child: ChildProcessWithoutNullStreams
  exit: Promise<number | null>
  stderr = ''
  /** All that the server has sent. */
  messages: Message[] = []
  /** The last diagnostics, by URI. */
  published = new Map<string, Published>()
  /** The answers to `workspace/configuration`, by section. */
  settings: Readonly<Record<string, unknown>> = {}
  #versions = new Map<string, number>()
  #replies = new Map<number | undefined, (reply: Message) => void>()
  #waiting = new Set<() => void>()
  #unread = Buffer.alloc(0)
  #id = 0

  constructor({ args = [COMMAND, 'lsp', '--stdio'], flags = [], cwd, env }: Launch = {}) {
    this.child = spawn(process.execPath, [...args, ...flags], { cwd, env })
    this.exit = new Promise((done) => this.child.on('close', done))
    this.child.stdin.on('error', () => {})
    this.child.stdout.on('data', (chunk) => this.#read(chunk))
    this.child.stderr.on('data', (chunk) => {
      this.stderr += chunk
    })
  }

  async initialize(folder: string, params = {}) {
    const result = await this.request('initialize', {
      processId: process.pid,
      rootUri: uriOf(folder),
      capabilities: {},
      ...params,
    })
    this.notify('initialized', {})
    return result
  }

  notify(method: string, params?: unknown) {
    this.#write({ method, params })
  }

  request(method: string, params?: unknown) {
    const id = ++this.#id
    this.#write({ id, method, params })
    return new Promise((done, refuse) => {
      this.#replies.set(id, ({ result, error }) => (error ? refuse(new Error(error.message)) : done(result)))
    })
  }

  open(file: string, text = readFileSync(new URL(uriOf(file)), 'utf8'), languageId = '') {
    this.#versions.set(uriOf(file), 1)
    this.published.delete(uriOf(file))
    this.notify('textDocument/didOpen', { textDocument: { uri: uriOf(file), languageId, version: 1, text } })
  }

  /** Replaces the whole text, or a range of it. */
  change(file: string, text: string, range?: unknown) {
    const uri = uriOf(file)
    const version = (this.#versions.get(uri) ?? 0) + 1
    this.#versions.set(uri, version)
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text, range }] })
  }

  close(file: string) {
    this.#versions.delete(uriOf(file))
    this.notify('textDocument/didClose', { textDocument: { uri: uriOf(file) } })
  }

  /** Asks about a position, as in `ask('hover', file, 0, 2)`. */
  ask(feature: string, file: string, line: number, character: number) {
    const position = { line, character }
    const more =
      feature === 'codeAction'
        ? { range: { start: position, end: position }, context: { diagnostics: [] } }
        : { position, ...(feature === 'references' && { context: { includeDeclaration: true } }) }
    return this.request(`textDocument/${feature}`, { textDocument: { uri: uriOf(file) }, ...more })
  }

  /** Waits for diagnostics of a file's newest version that pass a test. */
  diagnostics(file: string, accept: (diagnostics: Diagnostic[]) => boolean = () => true): Promise<Diagnostic[]> {
    const uri = uriOf(file)
    return new Promise((done) => {
      const check = () => {
        const last = this.published.get(uri)
        if (!last || (last.version !== undefined && last.version !== this.#versions.get(uri))) return
        if (!accept(last.diagnostics)) return
        this.#waiting.delete(check)
        done(last.diagnostics)
      }
      this.#waiting.add(check)
      check()
    })
  }

  async stop() {
    await this.request('shutdown')
    this.notify('exit')
    return this.exit
  }

  #write(message: Message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message })
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
  }

  #read(chunk: Buffer) {
    this.#unread = Buffer.concat([this.#unread, chunk])
    for (;;) {
      const start = this.#unread.indexOf('\r\n\r\n') + 4
      if (start < 4) return
      const length = /^Content-Length: (\d+)/.exec(this.#unread.toString('latin1', 0, start))?.[1]
      if (!length) throw new Error('the server wrote something that is not a message')
      const end = start + Number(length)
      if (this.#unread.length < end) return
      const message = JSON.parse(this.#unread.toString('utf8', start, end))
      this.#unread = this.#unread.subarray(end)
      this.#take(message)
    }
  }

  #take(message: Message) {
    const { id, method, params } = message
    this.messages.push(message)
    if (method === 'textDocument/publishDiagnostics') this.published.set((params as Published).uri, params as Published)
    else if (!method) {
      this.#replies.get(id)?.(message)
      this.#replies.delete(id)
    } else if (method === 'workspace/configuration') {
      const { items } = params as { items: { section: string }[] }
      this.#write({ id, result: items.map(({ section }) => this.settings[section] ?? {}) })
    } else if (id !== undefined) this.#write({ id, result: null })
    for (const check of this.#waiting) check()
  }
}
