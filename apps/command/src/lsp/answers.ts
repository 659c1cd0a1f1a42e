// The answers to questions about a position, merged over the definitions that read the file.
import type { Place } from '@varve/project'
import { REDACTED } from '@varve/tree'
import {
  type CompletionItem,
  type Hover,
  type Location,
  MarkupContent,
  type Position,
  type TextDocumentPositionParams,
} from 'vscode-languageserver'
import { distinct } from './distinct.js'
import { completionsAt, hoverAt, type Subject } from './features/index.js'
import { subjectOf } from './findings.js'
import { isDataLike } from './paths.js'
import type { Workspace } from './workspace.js'

type Feature<Answer> = (subject: Subject, position: Position) => Promise<Answer>

/** Each definition's name and answer. It waits only for a file's first analysis. */
async function askEach<Answer>(
  workspace: Workspace,
  { textDocument: { uri }, position }: TextDocumentPositionParams,
  feature: Feature<Answer>,
): Promise<{ name: string; answer: Answer }[]> {
  const open = workspace.documents.byUri(uri)
  if (!open) return []
  const { path, document } = open
  const isKnown = (): boolean => workspace.isSurveyed || workspace.ownersOf(path).length > 0
  await workspace.until(() => isKnown() || !isDataLike(path) || !workspace.documents.byUri(uri))
  const answers = []
  for (const owner of workspace.ownersOf(path)) {
    const subject = subjectOf(owner, path, document)
    if (subject) answers.push({ name: workspace.nameOf(owner), answer: await feature(subject, position) })
  }
  return answers
}

/** Waits until every definition that may read a file has seen its text, since any of them may know a secret in it. */
async function untilSecretsAreKnown(workspace: Workspace, uri: string): Promise<void> {
  await workspace.until(() => {
    const open = workspace.documents.byUri(uri)
    if (!open) return true
    if (workspace.ownersOf(open.path).length === 0 && !isDataLike(open.path)) return true
    return workspace.hasAgreedOnSecrets(open.path)
  })
}

export async function hover(workspace: Workspace, params: TextDocumentPositionParams): Promise<Hover | null> {
  await untilSecretsAreKnown(workspace, params.textDocument.uri)
  const all = await askEach(workspace, params, hoverAt)
  // A definition also hides what it only suspects to be a secret, and the others must not show that.
  const redacting = all.filter(({ answer }) => JSON.stringify(answer?.contents ?? '').includes(REDACTED))
  const answers = redacting.length > 0 ? redacting : all
  const namesByText = new Map<string, string[]>()
  for (const { name, answer } of answers) {
    if (!answer || !MarkupContent.is(answer.contents)) continue
    namesByText.set(answer.contents.value, [...(namesByText.get(answer.contents.value) ?? []), `\`${name}\``])
  }
  const first = answers.find(({ answer }) => answer)?.answer ?? null
  if (namesByText.size < 2) return first
  const parts = [...namesByText].map(([text, names]) => `Under ${names.join(', ')}:\n\n${text}`)
  return { ...first, contents: { kind: 'markdown', value: parts.join('\n\n---\n\n') } }
}

export async function completions(
  workspace: Workspace,
  params: TextDocumentPositionParams,
): Promise<CompletionItem[] | null> {
  const answers = await askEach(workspace, params, completionsAt)
  const items = answers.flatMap(({ answer }) => answer)
  return answers.length > 0 ? distinct(items, ({ label }) => label) : null
}

export async function locations(
  workspace: Workspace,
  params: TextDocumentPositionParams,
  feature: Feature<Place[]>,
): Promise<Location[] | null> {
  const answers = await askEach(workspace, params, feature)
  const found = answers.flatMap(({ answer }) => answer.map((place) => workspace.documents.locate(place)))
  return answers.length > 0 ? distinct(found, (location) => JSON.stringify(location)) : null
}
