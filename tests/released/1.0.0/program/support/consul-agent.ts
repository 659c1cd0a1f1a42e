import type { Keys } from './keys.js'
import type { Handler } from './listen.js'

/** Answers Consul's reads, blocking queries and writes of one key, and adds each request's query to `queries`. */
export function consulAgent(keys: Keys, token: string, queries: URLSearchParams[] = []): Handler {
  return (request, body, response) => {
    const { pathname, searchParams: query } = new URL(request.url as string, 'http://127.0.0.1')
    const wanted = decodeURIComponent(pathname.slice('/v1/kv/'.length))
    queries.push(query)

    const answerRead = () => {
      const found = keys.select((key) => (query.has('recurse') ? key.startsWith(wanted) : key === wanted))
      const pairs = found.map(({ key, text, revision }) => ({ Key: key, Value: btoa(text), ModifyIndex: revision }))
      response.writeHead(pairs.length > 0 ? 200 : 404, { 'X-Consul-Index': keys.revision })
      response.end(JSON.stringify(pairs))
    }

    if (request.headers['x-consul-token'] !== token) {
      response.writeHead(403).end('Permission denied')
    } else if (request.method !== 'GET') {
      const unchanged = Number(query.get('cas')) === (keys.get(wanted)?.revision ?? 0)
      if (unchanged) keys.put(wanted, request.method === 'PUT' ? body : undefined)
      response.end(`${unchanged}`)
    } else if (Number(query.get('index')) === keys.revision) {
      keys.once('change', answerRead)
    } else {
      answerRead()
    }
  }
}
