// A process of its own, since parseOrExit may end it.
import { cli, parseOrExit } from '@varve/provider-cli'

const commands = cli({
  version: '1.4.0',
  builtinCommands: false,
  commands: [
    { name: 'send', args: '<file>', checkArgs: true, flags: [{ name: 'to', key: false, required: true }] },
    { name: 'init', standalone: (args) => process.stdout.write(`init ${args}\n`) },
  ],
})
const plain = cli({
  args: '<url>',
  checkArgs: ([url]) => (URL.canParse(url) ? undefined : 'expected a URL'),
  builtinCommands: true,
})

await parseOrExit(process.env.KIND === 'plain' ? plain : commands, { defaults: { port: 1 } })
process.stdout.write('parsed\n')
