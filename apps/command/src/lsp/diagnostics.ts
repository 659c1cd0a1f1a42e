import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver'
import { type Finding, findingsIn, rangesFor } from './findings.js'
import type { Workspace } from './workspace.js'

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  dead: DiagnosticSeverity.Hint,
}

function messageOf(workspace: Workspace, { problem, under, isShared }: Finding): string {
  if (isShared) return problem.message
  return `${problem.message} (under ${[...under.keys()].map((each) => workspace.nameOf(each)).join(', ')})`
}

export function diagnosticOf(workspace: Workspace, finding: Finding, range: Range): Diagnostic {
  const { code, kind } = finding.problem
  const tags = kind === 'dead' ? { tags: [DiagnosticTag.Unnecessary] } : {}
  return { range, severity: SEVERITIES[kind], code, source: 'varve', message: messageOf(workspace, finding), ...tags }
}

/** Tells the editor of each file whose diagnostics or version have changed, once its analyses are current. */
export class Publisher {
  readonly #workspace: Workspace
  readonly #send: (params: PublishDiagnosticsParams) => void
  /** By real path: the URI, and what the diagnostics were made from. */
  readonly #sent = new Map<string, { uri: string; summary: string; text: string }>()
  #isDue = false
  #isRunning = false

  constructor(workspace: Workspace, send: (params: PublishDiagnosticsParams) => void) {
    this.#workspace = workspace
    this.#send = send
  }

  /** An editor may drop the diagnostics of a file that it closes, so they are sent again when it is opened. */
  repeat(path: string): void {
    const sent = this.#sent.get(path)
    if (sent) sent.summary = ''
  }

  async publish(): Promise<void> {
    this.#isDue = true
    if (this.#isRunning) return
    this.#isRunning = true
    try {
      while (this.#isDue) {
        this.#isDue = false
        const { documents, definitions } = this.#workspace
        const troubled = definitions.flatMap(({ problems }) => [...problems.keys()])
        for (const path of new Set([...documents.paths(), ...troubled, ...this.#sent.keys()])) await this.#update(path)
      }
    } finally {
      this.#isRunning = false
    }
  }

  async #update(path: string): Promise<void> {
    const workspace = this.#workspace
    const owners = workspace.ownersOf(path)
    const isCurrent = (): boolean => owners.every((owner) => owner.isCurrent)
    if (!isCurrent()) return
    const findings = findingsIn(workspace, path)
    const open = workspace.documents.at(path)
    const sent = this.#sent.get(path)
    if (findings.length === 0 && !(open && owners.length > 0)) {
      if (sent) this.#send({ uri: sent.uri, diagnostics: [] })
      this.#sent.delete(path)
      return
    }

    if (findings.length > 0 && !workspace.hasAgreedOnSecrets(path)) return

    const document = workspace.documents.read(path)
    const [uri, text] = [document.uri, document.getText()]
    const said = findings.map((finding) => [finding.problem, messageOf(workspace, finding)])
    const summary = JSON.stringify([uri, open?.version, said])
    if (sent?.summary === summary && sent.text === text) return
    const ranges = await rangesFor(workspace, path, document, findings)
    if (!isCurrent() || workspace.documents.at(path) !== open) return

    if (sent && sent.uri !== uri) this.#send({ uri: sent.uri, diagnostics: [] })
    this.#sent.set(path, { uri, summary, text })
    const diagnostics = findings.map((finding, at) => diagnosticOf(workspace, finding, ranges[at] as Range))
    this.#send({ uri, ...(open && { version: open.version }), diagnostics })
  }
}
