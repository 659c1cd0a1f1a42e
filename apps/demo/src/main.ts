import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cli, loadOrExit } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { etcd } from '@varve/provider-etcd'
import { file } from '@varve/provider-file'
import { schema } from './schema.js'
import { serve } from './serve.js'
import { table } from './table.js'

const bundled = (name: string): string => relative('.', fileURLToPath(new URL(`../config/${name}`, import.meta.url)))

const flags = cli({
  program: 'demo',
  usage: 'An orders service configured with Varve. With no command it prints each value and where it came from.',
  flags: [
    { name: 'settings-file', multiple: true, usage: "A file to layer over the demo's own; the last wins" },
    { name: 'etcd', usage: 'The URL of an etcd member; its keys under demo/ are the lowest layer' },
  ],
  commands: [{ name: 'serve', usage: 'Serve on loopback, and follow every change' }],
})
const endpoints = flags.option<string | undefined>('etcd')
const files = [bundled('base.yaml'), bundled('staging.toml'), ...flags.option<string[]>('settings-file')]
const serving = flags.command() === 'serve'

const config = await loadOrExit({
  schema,
  providers: [
    ...(endpoints ? [etcd({ endpoints, prefix: 'demo/' })] : []),
    ...files.map((path) => file(path)),
    env({ prefix: 'APP' }),
    flags,
  ],
  watch: serving,
  onError: ({ message }) => console.error(`kept the last good configuration. ${message}`),
})

if (serving) serve(config)
else console.log(table(config.explain()))
