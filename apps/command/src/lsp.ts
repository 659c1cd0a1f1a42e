// Built apart, so that no other command loads the server.
import { resolve } from 'node:path'
import type { CliProvider } from '@varve/provider-cli'
import { fail } from '@varve/tree'
import { createConnection } from 'vscode-languageserver/node'
import { serve } from './lsp/server.js'

const OWN_FLAGS = ['stdio', 'clientProcessId', 'config']

export function lsp(flags: CliProvider): void {
  if (!flags.option('stdio')) fail('bad_usage', 'expected: varve lsp --stdio')
  const stray = flags.typed().find(({ name }) => !OWN_FLAGS.includes(name))
  if (stray) fail('bad_usage', `--${stray.name} cannot be used with lsp`)
  const config = flags.option<string | undefined>('config')
  serve(createConnection(process.stdin, process.stdout), config === undefined ? undefined : resolve(config))
}
