// Uses each format, the environment, a schema, watching and saving, with only what every runtime has.
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { inspect } from 'node:util'
import { loadConfig } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { consul } from '@varve/provider-consul'
import { env } from '@varve/provider-env'
import { file, fromText } from '@varve/provider-file'
import { param, parameters } from '@varve/schema'

const server = createServer((request, response) => {
  if (request.url.includes('index=')) return
  response.writeHead(200, { 'X-Consul-Index': '1' }).end('[{"Key":"app/token","Value":"aHVudGVyMg==","ModifyIndex":1}]')
})
await new Promise((listening) => server.listen(0, '127.0.0.1', listening))

writeFileSync('smoke.yaml', 'port: 1 # kept\n')
const settings = file('smoke.yaml')
const config = await loadConfig({
  schema: parameters({ port: param.port(), a: param.int(), token: param.string() }),
  providers: [
    consul({ address: `127.0.0.1:${server.address().port}`, prefix: 'app', env: {} }),
    fromText('{"a": 1}', 'json'),
    ...['toml', 'ini', 'hcl', 'properties', 'dotenv'].map((format) => fromText('a = 2', format)),
    settings,
    env({ prefix: 'APP', env: { APP__A: '3' } }),
    cli({ argv: ['--a=4'] }),
  ],
  watch: true,
})
await new Promise((changed) => {
  config.onChange('port', changed)
  writeFileSync('smoke.yaml', 'port: 22 # kept\n')
})
await config.save(settings, { port: config.values.port + 1 })
await config.close()
server.close()
server.closeAllConnections()
const hidden = config.values.token === 'hunter2' && !inspect(config.values).includes('hunter2')
console.log(
  [config.values.a, config.explain('a').shadowed.length, hidden, readFileSync('smoke.yaml', 'utf8').trim()].join(' '),
)
