import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { onTestFinished } from 'vitest'
import { scratch } from '../support/helpers.js'

export const onPath = (program) => !spawnSync(program, ['version']).error

/** An HTTP server on a free loopback port, for one test. */
export async function listen(handler, tls) {
  const server = tls ? createSecureServer(tls, handler) : createServer(handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  const stop = () => server.close().closeAllConnections()
  onTestFinished(stop)
  return {
    address: `http${tls ? 's' : ''}://127.0.0.1:${port}`,
    port,
    stop,
    start: () => once(server.listen(port, '127.0.0.1'), 'listening'),
  }
}

/** Ports that were free a moment ago. */
export async function freePorts(count) {
  const servers = await Promise.all(Array.from({ length: count }, () => listen(() => {})))
  for (const { stop } of servers) stop()
  return servers.map(({ port }) => port)
}

/** A server process that a test can kill, freeze and start again. */
export function daemon(program, args) {
  let child = null
  let exit = null
  const control = {
    start() {
      child = spawn(program, args, { stdio: 'ignore' })
      exit = once(child, 'exit')
    },
    signal: (name) => child.kill(name),
    async stop(name = 'SIGKILL') {
      child.kill(name)
      await exit
    },
  }
  control.start()
  onTestFinished(() => control.stop())
  return control
}

/** An authority, and one certificate of it that serves both ends on loopback. It has no Common Name, which etcd's gateway would refuse. */
export function certificates() {
  const at = scratch({ extensions: 'subjectAltName=IP:127.0.0.1\nextendedKeyUsage=serverAuth,clientAuth' })
  const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd: at(), stdio: 'ignore' })
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes'
  openssl(`req -x509 ${key} -keyout ca-key -out ca -subj /CN=test-ca -days 2`)
  openssl(`req ${key} -keyout key -out request -subj /O=test`)
  openssl('x509 -req -in request -CA ca -CAkey ca-key -set_serial 1 -out cert -days 2 -extfile extensions')
  return { at, pem: Object.fromEntries(['ca', 'cert', 'key'].map((name) => [name, readFileSync(at(name), 'utf8')])) }
}
