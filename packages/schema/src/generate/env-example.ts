import { type StandardSchema, type VariableNames, variableName } from '@varve/core'
import { comments, type GenerateOptions, keysOf, literal } from './keys.js'

function variableValue(value: unknown): string {
  const text = typeof value === 'string' ? value : value === undefined ? '' : literal(value)
  if (/^[\w./:@,+=%-]*$/.test(text)) return text
  return /['\p{Cc}]/u.test(text) ? literal(text) : `'${text}'`
}

/** A `.env.example`: required variables are left to fill in, and the rest are comments that show their defaults. */
export function envExample(schema: StandardSchema, options: GenerateOptions & VariableNames = {}): string {
  return keysOf(schema, options)
    .map((key) => {
      const name = variableName(key.names, options).replace(/[^\w.-]/g, '_')
      return [...comments(key), `${key.required ? '' : '# '}${name}=${variableValue(key.default)}\n`].join('\n')
    })
    .join('\n')
}
