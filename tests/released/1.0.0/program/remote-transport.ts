import assert from 'node:assert/strict'
import { createPrivateKey, randomUUID } from 'node:crypto'
import { test } from 'node:test'
import {
  type Call,
  type FailureCode,
  failure,
  parseEndpoint,
  parseReply,
  type Reply,
  type Request,
  send,
  type TlsOptions,
} from '@varve/remote'
import { listen, pem } from './support/listen.js'

const GET: Request = { method: 'GET', path: '/', timeout: 30_000 }

function callTo(address: string): Call {
  return {
    endpoint: parseEndpoint(address),
    selection: { key: 'app/', prefix: true },
    limits: { bytes: 10_000, depth: 10, nodes: 1000 },
    signal: new AbortController().signal,
  }
}

test('a request is sent, and its reply is parsed', async (t) => {
  const address = await listen(t, (request, body, response) => {
    response.writeHead(201, { 'x-answer': 'yes' })
    response.end(JSON.stringify([request.method, request.url, request.headers['x-question'], body]))
  })
  const call = callTo(address)
  const reply: Reply = await send(call, {
    method: 'PUT',
    path: '/a?b',
    headers: { 'x-question': 'q' },
    body: 'text',
    timeout: 30_000,
  })
  assert.deepEqual([reply.status, reply.headers['x-answer']], [201, 'yes'])
  assert.deepEqual(parseReply<string[]>(reply.body, call.endpoint), ['PUT', '/a?b', 'q', 'text'])
  assert.throws(() => parseReply('<html>', call.endpoint), { code: 'remote_error' })
})

test('a stream is read by lines until the reader has had enough', async (t) => {
  const address = await listen(t, (_request, _body, response) => response.write('one\ntwo\nthree\n'))
  const lines: string[] = []
  await send(callTo(address), {
    ...GET,
    onLine(line) {
      lines.push(line)
      return line !== 'two'
    },
  })
  assert.deepEqual(lines, ['one', 'two'])
})

test('a silent server is a timeout', async (t) => {
  await assert.rejects(send(callTo(await listen(t, () => {})), { ...GET, timeout: 20 }), { code: 'timeout' })
})

test('both ends of a secure connection are checked', async (t) => {
  const call = callTo(await listen(t, (_request, _body, response) => response.end('secure'), true))
  const passphrase = randomUUID()
  const key = createPrivateKey(pem('key')).export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase })
  const tls: TlsOptions = { ca: [pem('ca')], cert: Buffer.from(pem('cert')), key, passphrase }
  assert.equal((await send(call, { ...GET, tls })).body, 'secure')

  const misnamed: TlsOptions = { ...tls, servername: 'other.invalid' }
  await assert.rejects(send(call, { ...GET, tls: misnamed }), { code: 'unreachable' })
  assert.equal((await send(call, { ...GET, tls: { ...misnamed, rejectUnauthorized: false } })).body, 'secure')
})

test('an address is parsed', () => {
  assert.equal(parseEndpoint('store.invalid:1').href, 'http://store.invalid:1/')
  assert.equal(parseEndpoint('store.invalid:1', true).href, 'https://store.invalid:1/')
  assert.throws(() => parseEndpoint('ftp://store.invalid'), { code: 'invalid_option' })
})

test('a failure has its code, and no credentials', () => {
  const token = randomUUID()
  const codes: FailureCode[] = ['unreachable', 'timeout', 'denied', 'remote_error']
  for (const code of codes) {
    const error = failure(code, `refused ${token}`, parseEndpoint('store.invalid:1'), [token, undefined])
    assert.deepEqual([error.code, error.message.includes(token)], [code, false])
  }
})
