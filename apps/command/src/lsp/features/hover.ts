import type { Index, KeyFacts } from '@varve/project'
import type { Hover, Position } from 'vscode-languageserver'
import { keyHolding, pathAt } from './lookup.js'
import { code, plain } from './markdown.js'
import { Outline, type Subject } from './outline.js'

/** Describes the key at a position. It quotes only the index, because the document may hold secrets. */
export async function hoverAt(subject: Subject, position: Position): Promise<Hover | undefined> {
  const outline = new Outline(subject)
  const found = pathAt(outline, outline.offsetAt(position))
  const key = found && keyHolding(subject, found.path)
  return (
    key && { contents: { kind: 'markdown', value: describe(key, subject.index) }, range: outline.rangeOf(found.span) }
  )
}

function describe(key: KeyFacts, { isStale }: Index): string {
  const traits = [
    key.type && code(key.type),
    key.required && 'required',
    key.secret && 'secret',
    key.deprecated && '**deprecated**',
  ]
  const paragraphs = [
    [code(key.name), ...traits].filter(Boolean).join(' · '),
    key.summary && plain(key.summary),
    key.choices?.length && `One of: ${key.choices.map((choice) => code(JSON.stringify(choice))).join(', ')}`,
    key.default !== undefined && `Default: ${code(key.default)}`,
    key.spellings.length > 0 && `Set with: ${key.spellings.map(code).join(', ')}`,
    isStale && key.outcomes.length > 0 && 'The files do not load now. When they last did:',
    key.outcomes.map(describeOutcome).join('\n'),
    key.outcomes.some(({ isUnchecked }) => isUnchecked) &&
      "Where a key is missing or invalid, the schema's transforms have not run.",
  ]
  return paragraphs.filter(Boolean).join('\n\n')
}

function describeOutcome({ profile, shown, source }: KeyFacts['outcomes'][number]): string {
  const label = profile === undefined ? 'Value' : plain(profile)
  if (shown === undefined) return `- ${label}: not set`
  return `- ${label}: ${code(shown)}${source === undefined ? '' : ` from ${code(source)}`}`
}
