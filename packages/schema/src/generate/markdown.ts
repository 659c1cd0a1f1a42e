import { type DescribedKey, type Provider, type StandardSchema, variableName } from '@varve/core'
import { printable, REDACTED } from '@varve/tree'
import { type GenerateOptions, keysOf, LONGEST_SUMMARY, literal } from './keys.js'

/** The options of `markdownReference`. */
export interface MarkdownOptions extends GenerateOptions {
  /** The providers whose names for each key fill the column "Set with". @default the key's variable, with no prefix */
  readonly providers?: readonly Provider[]
}

/** Text that no Markdown reader takes for markup, a link or the end of a cell. */
function prose(text: string, max?: number): string {
  return printable(text.replace(/\s*\n\s*/g, ' '), max)
    .replace(/[\\`*_[\]|~$]|:(?=\/\/)/g, '\\$&')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function code(text: string): string {
  return /^[\w .,:/@"=+-]*$/.test(text) ? `\`${printable(text)}\`` : prose(text)
}

function defaultCell(key: DescribedKey): string {
  if (key.required) return 'required'
  if (key.default !== undefined) return code(literal(key.default))
  return key.secret && key.shape.default !== undefined ? prose(REDACTED) : ''
}

/** Returns a Markdown table of every declared key. */
export function markdownReference(schema: StandardSchema, options: MarkdownOptions = {}): string {
  const rows = keysOf(schema, options).map((key) => {
    const { path, names, shape, type, secret } = key
    const ways = options.providers?.flatMap((provider) => provider.spell?.(names) ?? []).reverse() ?? [
      variableName(names),
    ]
    const notes = [
      prose(shape.description ?? '', LONGEST_SUMMARY),
      secret && '(secret)',
      shape.deprecated && '(deprecated)',
    ]
    return [
      code(path.join(options.delimiter ?? '.')),
      prose(type),
      defaultCell(key),
      ways.map(code).join(', '),
      notes.filter(Boolean).join(' '),
    ]
  })
  const head = ['Key', 'Type', 'Default', 'Set with', 'Summary']
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('')
}
