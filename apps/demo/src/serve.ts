import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Config } from '@varve/core'
import { formatOrigin, printable } from '@varve/tree'
import type { Settings } from './schema.js'
import { show } from './table.js'

/** Serves on loopback until interrupted. Each request reads the snapshot of its moment. */
export function serve(config: Config<Settings>): void {
  const server = createServer((request, response) => {
    const { service, features } = config.values
    const answer = (status: number, body: string, type = 'text/plain'): void => {
      response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8` }).end(`${body}\n`)
    }
    if (request.url === '/explain') answer(200, JSON.stringify(config.explain(), null, 2), 'application/json')
    else if (request.url === '/status') answer(200, JSON.stringify(config.status(), null, 2), 'application/json')
    else if (request.url !== '/') answer(404, 'Try /, /explain or /status')
    else if (features.maintenance) answer(503, 'Down for maintenance')
    else answer(200, service.greeting)
  })

  config.onChange(({ changes }) => {
    for (const { path, before, after, origin } of changes) {
      console.log(printable(`changed ${path}: ${show(before)} -> ${show(after)} (${formatOrigin(origin)})`, 400))
    }
  })

  const stop = (): void => {
    server.close().closeAllConnections()
    void config.close()
  }
  process.once('SIGINT', stop).once('SIGTERM', stop)
  server.on('error', (error: NodeJS.ErrnoException) => {
    console.error(`Cannot listen on port ${config.values.http.port} (${error.code}); choose another with --http.port`)
    process.exitCode = 1
    stop()
  })
  server.listen(config.values.http.port, '127.0.0.1', () => {
    console.log(`listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`)
  })
}
