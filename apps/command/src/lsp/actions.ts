// Quick fixes. One is offered only if every definition that reads the file would make the same edit.
import type { Problem } from '@varve/project'
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Range,
  type TextEdit,
} from 'vscode-languageserver'
import type { Definition } from './definition.js'
import { diagnosticOf } from './diagnostics.js'
import { renameFor, type Subject } from './features/index.js'
import { findingsIn, rangesFor, subjectOf } from './findings.js'
import type { Workspace } from './workspace.js'

/** Each of lint's fixes is tried on the whole configuration, which would be slow for a large selection. */
const MOST_FINDINGS = 20

interface Offer {
  readonly title: string
  readonly edit: TextEdit
}

async function offersOf(workspace: Workspace, owner: Definition, subject: Subject, problem: Problem): Promise<Offer[]> {
  const offers: Offer[] = []
  const renaming = problem.rename && (await renameFor(subject, problem))
  if (renaming) offers.push({ title: `Change to ${problem.rename?.to}`, edit: renaming })
  for (const { title, place, text } of problem.mayFix ? await owner.fixesFor(problem) : []) {
    const { uri, range } = workspace.documents.locate(place)
    if (uri === subject.document.uri) offers.push({ title, edit: { range, newText: text } })
  }
  return offers
}

/** `isVersioned` says that the editor can refuse an edit that was made for an older text. */
export async function codeActions(
  workspace: Workspace,
  { textDocument: { uri }, range: asked }: CodeActionParams,
  isVersioned: boolean,
): Promise<CodeAction[] | null> {
  const open = workspace.documents.byUri(uri)
  if (!open) return null
  const { path, document } = open
  const owners = (): Definition[] => workspace.ownersOf(path)
  const isOutdated = (): boolean => workspace.documents.at(path) !== document
  const isReady = (): boolean => workspace.hasAgreedOnSecrets(path) && owners().every(({ isCurrent }) => isCurrent)
  if (owners().length === 0) return null
  await workspace.until(() => isReady() || isOutdated())
  if (isOutdated()) return []

  const findings = findingsIn(workspace, path).filter(
    ({ problem, isShared }) => isShared && (problem.rename || problem.mayFix),
  )
  const ranges = await rangesFor(workspace, path, document, findings)
  const onTheseLines = findings
    .map((finding, at) => ({ finding, range: ranges[at] as Range }))
    .filter(({ range }) => range.start.line <= asked.end.line && asked.start.line <= range.end.line)
  const actions: CodeAction[] = []
  for (const { finding, range } of onTheseLines.slice(0, MOST_FINDINGS)) {
    const [offers = [], ...others] = await Promise.all(
      [...finding.under].map(([owner, problem]) => {
        const subject = subjectOf(owner, path, document)
        return subject ? offersOf(workspace, owner, subject, problem) : []
      }),
    )
    if (isOutdated()) return []
    for (const { title, edit } of offers) {
      if (!others.every((own) => own.some((offer) => JSON.stringify(offer.edit) === JSON.stringify(edit)))) continue
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(workspace, finding, range)],
        edit: isVersioned
          ? { documentChanges: [{ textDocument: { uri, version: document.version }, edits: [edit] }] }
          : { changes: { [uri]: [edit] } },
      })
    }
  }
  return actions
}
