// A Fastify server, which writes to the options that it listens with.
import { loadConfigSync } from '@varve/core'
import { yamlFile } from '@varve/provider-file/yaml'
import fastify from 'fastify'

const config = loadConfigSync({
  defaults: { http: { host: '127.0.0.1', port: 0 }, db: { host: '' } },
  providers: [yamlFile('app.yaml')],
})
const server = fastify().get('/', async () => config.get('db.host'))

server.listen(config.copy('http')).then(async (address) => {
  console.log(new URL(address).hostname, await (await fetch(address)).text())
  await server.close()
})
