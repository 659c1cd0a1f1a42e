import { type ConfigOptions, describeKeys, type StandardSchema } from '@varve/core'
import { toJson } from '@varve/project'
import { editorSchema, envExample, markdownReference, sampleFile } from '@varve/schema'
import { fail } from '@varve/tree'
import type { Session } from './session.js'
import { DOTENV_NAME, variableFor } from './variable-name.js'

const KINDS = ['sample', 'env', 'schema', 'markdown']
/** The name in a paragraph's last line, which is `NAME=value` or `# NAME=value`. */
const ASSIGNED_NAME = /(?<=\n(?:# )?)[\w.-]+(?==[^\n]*$)/
/** It declares nothing, so the keys are those of the `defaults` option. */
const NO_SCHEMA: StandardSchema = { '~standard': { version: 1, vendor: 'varve', validate: (value) => ({ value }) } }

/** The example has a paragraph for each key. Only a provider knows its prefix, separator and bound names. */
function variablesExample(schema: StandardSchema, options: ConfigOptions): string {
  const example = envExample(schema, options)
  const names = describeKeys(options).map((key) => variableFor(key.names, options, DOTENV_NAME))
  if (names.every((name) => name === undefined)) return example
  const paragraphs = example.trimEnd().split('\n\n')
  return paragraphs
    .flatMap((paragraph, index) => {
      const name = names[index]
      return name ? `${paragraph.replace(ASSIGNED_NAME, name)}\n` : []
    })
    .join('\n')
}

export async function generate(session: Session, [kind = '']: readonly string[]): Promise<void> {
  if (!KINDS.includes(kind)) fail('bad_usage', `expected: varve generate ${KINDS.join('|')}`)
  const format = session.flags.option<'yaml' | 'toml' | undefined>('to')
  if (format !== undefined && (kind !== 'sample' || !['yaml', 'toml'].includes(format)))
    fail('bad_usage', 'expected --to only with generate sample, and with yaml or toml')
  const options = await session.options()
  if (!options.schema && (!options.defaults || kind === 'schema'))
    fail('bad_usage', 'expected a schema, in the definition or after --schema')

  const { schema = NO_SCHEMA } = options
  if (kind === 'sample') process.stdout.write(sampleFile(schema, { ...options, format }))
  else if (kind === 'env') process.stdout.write(variablesExample(schema, options))
  else if (kind === 'schema') process.stdout.write(`${toJson(editorSchema(schema, options), 2)}\n`)
  else process.stdout.write(markdownReference(schema, options))
}
