import { type StandardSchema, type VariableNames, variableName } from '@varve/core'
import { comments, type GenerateOptions, keysOf, literal } from './keys.js'

function variableValue(value: unknown): string {
  if (value === undefined) return ''
  const text = typeof value === 'string' ? value : literal(value)
  if (/^[\w./:@,+=%-]*$/.test(text)) return text
  return /['\p{Cc}]/u.test(text) ? literal(text) : `'${text}'`
}

/** Returns the text of a `.env.example`, with required variables left blank and the others commented out. */
export function envExample(schema: StandardSchema, options: GenerateOptions & VariableNames = {}): string {
  return keysOf(schema, options)
    .map((key) => {
      const name = variableName(key.names, options).replace(/[^\w.-]/g, '_')
      return [...comments(key), `${key.required ? '' : '# '}${name}=${variableValue(key.default)}\n`].join('\n')
    })
    .join('\n')
}
