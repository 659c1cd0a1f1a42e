import type { KeyFacts } from '@varve/project'
import type { KeyPath } from '@varve/tree'
import { type CompletionItem, CompletionItemKind, CompletionItemTag, type Position } from 'vscode-languageserver'
import { type Suggestion, suggestKeys } from './key-suggestions.js'
import { keyNamed } from './lookup.js'
import { plain } from './markdown.js'
import { Outline, type Subject } from './outline.js'
import type { Choice, Span, Syntax } from './syntax/syntax.js'

/** The keys or values that can be written at a position. */
export async function completionsAt(subject: Subject, position: Position): Promise<CompletionItem[]> {
  const outline = new Outline(subject)
  const { syntax, text } = outline
  if (!syntax) return []
  // A letter at the cursor makes an empty key or value visible to the scanner. In a comment, it is part of neither.
  const offset = outline.offsetAt(position)
  const entries = syntax.scan(`${text.slice(0, offset)}x${text.slice(offset)}`)
  const hasLetter = (span: Span | undefined): boolean => span !== undefined && span.start <= offset && offset < span.end

  const suggestions: Suggestion[] = []
  for (const entry of entries) {
    const name = entry.names.find(hasLetter)
    if (name) suggestions.push(...suggestKeys(subject, syntax, { entries, entry, name }))
    if (entry.scalar && hasLetter(entry.scalar))
      suggestions.push(...suggestValues(subject, syntax, entry.path, entry.scalar))
  }
  return suggestions.flatMap(({ label, newText, span, key }): CompletionItem[] => {
    const range = outline.rangeOf({ start: span.start, end: span.end - 1 })
    if (range.start.line !== range.end.line) return []
    // An editor filters by the text that is replaced, which may start with a quote.
    const quote = /^["']/.exec(text.slice(span.start, span.end - 1))?.[0]
    const filterText = quote ? `${quote}${label}${quote}` : label
    return [
      {
        label,
        filterText,
        textEdit: { range, newText },
        ...(key ? detailsOf(key) : { kind: CompletionItemKind.Value }),
      },
    ]
  })
}

function detailsOf({ isSection, type, summary, deprecated }: KeyFacts): Partial<CompletionItem> {
  return {
    kind: isSection ? CompletionItemKind.Module : CompletionItemKind.Property,
    ...(type && { detail: type }),
    ...(summary && { documentation: { kind: 'markdown', value: plain(summary) } }),
    ...(deprecated && { tags: [CompletionItemTag.Deprecated] }),
  }
}

function suggestValues(subject: Subject, syntax: Syntax, path: KeyPath, span: Span): Suggestion[] {
  const key = keyNamed(subject, path)
  const choices: readonly Choice[] = key?.choices ?? (/^bool(ean)?\b(?!\[)/.test(key?.type ?? '') ? [true, false] : [])
  return choices.flatMap((choice) => {
    const newText = syntax.value(choice)
    return newText === undefined ? [] : [{ label: `${choice}` || newText, newText, span }]
  })
}
