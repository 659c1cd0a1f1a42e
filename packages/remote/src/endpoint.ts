import { relative, resolve } from 'node:path'
import { fail } from '@varve/tree'

const SOCKET_SCHEME = 'unix://'
/** The longest path that every system takes for a socket. Node cuts a longer one short. */
const SOCKET_PATH_BYTES = 103

/** All after the scheme is the path, as for Consul's own client. It is made absolute, so that `chdir` does not move it. */
function socketEndpoint(address: string): URL {
  const path = address.slice(SOCKET_SCHEME.length)
  const hasLogin = /^[^/]*:[^/]*@/.test(path)
  if (!address.startsWith(SOCKET_SCHEME) || !path || hasLogin || !path.isWellFormed()) {
    fail('invalid_option', 'expected the path of a socket, such as unix:///run/consul.sock')
  }
  return new URL(SOCKET_SCHEME + resolve(path).split('/').map(encodeURIComponent).join('/'))
}

/** Parses a URL, a `unix://` socket path or `host:port`, which means HTTPS if `secure` is true and otherwise HTTP. */
export function parseEndpoint(address: string, secure = false): URL {
  if (address.startsWith('unix:/')) return socketEndpoint(address)
  const text = /^\w+:\/\//.test(address) ? address : `${secure ? 'https' : 'http'}://${address}`
  // The address is not quoted, since it may hold a password.
  if (!/^https?:/.test(text) || !URL.canParse(text))
    fail('invalid_option', 'expected an address such as http://127.0.0.1:8500')
  return new URL(text)
}

/** The path to connect to. It is never empty, which Node would take for port 80. */
export function socketPathOf({ host, pathname }: URL): string {
  const path = resolve(decodeURIComponent(host + pathname))
  return Buffer.byteLength(path) > SOCKET_PATH_BYTES ? `./${relative('.', path)}` : path
}
