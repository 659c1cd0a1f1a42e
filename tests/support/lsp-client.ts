// A small client of the Language Server Protocol, over a process's standard input and output. It needs no test runner.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'

const COMMAND = fileURLToPath(new URL('../../apps/command/dist/main.js', import.meta.url))

/** Takes a path or a URI. */
export const uriOf = (file) => (/^[a-z]+:/.test(file) ? file : pathToFileURL(file).href)

export class LspClient {
  child
  exit
  stderr = ''
  /** All that the server has sent. */
  messages = []
  /** The last diagnostics, by URI. */
  published = new Map()
  /** The answer to `workspace/configuration`. */
  settings = null
  #versions = new Map()
  #replies = new Map()
  #waiting = new Set<() => void>()
  #unread = Buffer.alloc(0)
  #id = 0

  /** `args` are Node's. */
  constructor({ args = [COMMAND, 'lsp', '--stdio'], flags = [], cwd = undefined, env = {} } = {}) {
    this.child = spawn(process.execPath, [...args, ...flags], { cwd, env: { ...process.env, ...env } })
    this.exit = new Promise((done) => this.child.on('close', done))
    this.child.stdin.on('error', () => {})
    this.child.stdout.on('data', (chunk) => this.#read(chunk))
    this.child.stderr.on('data', (chunk) => {
      this.stderr += chunk
    })
  }

  async initialize(folder, params = {}) {
    const result = await this.request('initialize', {
      processId: process.pid,
      rootUri: uriOf(folder),
      capabilities: {},
      ...params,
    })
    this.notify('initialized', {})
    return result
  }

  notify(method, params?) {
    this.#write({ method, params })
  }

  request(method, params?) {
    const id = ++this.#id
    this.#write({ id, method, params })
    return new Promise((done, refuse) => {
      this.#replies.set(id, ({ result, error }) => (error ? refuse(new Error(error.message)) : done(result)))
    })
  }

  open(file, text = readFileSync(new URL(uriOf(file)), 'utf8'), languageId = '') {
    this.#versions.set(uriOf(file), 1)
    this.published.delete(uriOf(file))
    this.notify('textDocument/didOpen', { textDocument: { uri: uriOf(file), languageId, version: 1, text } })
  }

  /** Replaces the whole text, or a range of it. */
  change(file, text, range?) {
    const uri = uriOf(file)
    const version = this.#versions.get(uri) + 1
    this.#versions.set(uri, version)
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text, range }] })
  }

  close(file) {
    this.#versions.delete(uriOf(file))
    this.notify('textDocument/didClose', { textDocument: { uri: uriOf(file) } })
  }

  /** Asks about a position, as in `ask('hover', file, 0, 2)`. */
  ask(feature, file, line, character) {
    const position = { line, character }
    const more =
      feature === 'codeAction'
        ? { range: { start: position, end: position }, context: { diagnostics: [] } }
        : { position, ...(feature === 'references' && { context: { includeDeclaration: true } }) }
    return this.request(`textDocument/${feature}`, { textDocument: { uri: uriOf(file) }, ...more })
  }

  /** Waits for diagnostics of a file's newest version that pass a test. */
  diagnostics(file, accept = (_diagnostics) => true) {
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

  #write(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message })
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
  }

  #read(chunk) {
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

  #take(message) {
    const { id, method, params } = message
    this.messages.push(message)
    if (method === 'textDocument/publishDiagnostics') this.published.set(params.uri, params)
    else if (!method) {
      this.#replies.get(id)?.(message)
      this.#replies.delete(id)
    } else if (id !== undefined)
      this.#write({ id, result: method === 'workspace/configuration' ? params.items.map(() => this.settings) : null })
    for (const check of this.#waiting) check()
  }
}
