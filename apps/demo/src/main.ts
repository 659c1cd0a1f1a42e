import { ConfigError } from '@varve/core'
import { cli, loadOrExit } from '@varve/provider-cli'
import { etcd } from '@varve/provider-etcd'
import { file } from '@varve/provider-file'
import definition from '../varve.config.js'
import { serve } from './serve.js'
import { table } from './table.js'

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
const files = flags.option<string[]>('settings-file').map((path) => file(path))
const serving = flags.command() === 'serve'

function definedOptions(): ReturnType<typeof definition.options> {
  try {
    return definition.options()
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    console.error(error.message)
    process.exit(2)
  }
}

const { providers = [], ...options } = definedOptions()
const config = await loadOrExit({
  ...options,
  providers: [
    ...(endpoints ? [etcd({ endpoints, prefix: 'demo/' })] : []),
    // The last is the environment, which stays above every file.
    ...providers.toSpliced(-1, 0, ...files),
    flags,
  ],
  watch: serving,
  onError: ({ message }) => console.error(`kept the last good configuration. ${message}`),
})

if (serving) serve(config)
else console.log(table(config.explain()))
