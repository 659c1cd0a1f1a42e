import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { TestContext } from 'node:test'

export type Handler = (request: IncomingMessage, body: string, response: ServerResponse) => void

/** The path of an authority, or of a certificate for 127.0.0.1 or its key, which are made for each run. */
export function pemPath(name: 'ca' | 'cert' | 'key'): string {
  return join(process.env.CERTIFICATES as string, name)
}

export function pem(name: 'ca' | 'cert' | 'key'): string {
  return readFileSync(pemPath(name), 'utf8')
}

/** Serves on a free loopback port for one test, and gives the address. A secure server demands a client certificate. */
export async function listen(test: TestContext, handler: Handler, secure = false): Promise<string> {
  const serve = (request: IncomingMessage, response: ServerResponse) => {
    text(request).then(
      (body) => handler(request, body, response),
      () => response.destroy(),
    )
  }
  const server = secure
    ? createSecureServer({ ca: pem('ca'), cert: pem('cert'), key: pem('key'), requestCert: true }, serve)
    : createServer(serve)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  test.after(() => server.close().closeAllConnections())
  return `${secure ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`
}
