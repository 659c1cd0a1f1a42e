// Joins the protocol's messages to the workspace.
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { version } from '../version.js'
import { codeActions } from './actions.js'
import { completions, hover, locations } from './answers.js'
import { Publisher } from './diagnostics.js'
import { definitionsAt, referencesAt } from './features/index.js'
import { pathOf } from './paths.js'
import { Workspace } from './workspace.js'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['"', '.', '=', '['] },
  definitionProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
}

type Settings = { readonly remote?: unknown; readonly varve?: Settings } | null | undefined

const pathsOf = (folders: readonly { uri: string }[]): string[] => folders.flatMap(({ uri }) => pathOf(uri) ?? [])

/** `named` is the absolute path of the definition of `--config`. */
export function serve(connection: Connection, named: string | undefined): void {
  /** An error's message may quote a file, so the log names only the request that failed. */
  function quietly<Result>(what: string, work: Promise<Result>): Promise<Result | null> {
    return work.catch(() => {
      connection.console.error(`varve could not ${what}`)
      return null
    })
  }

  const workspace: Workspace = new Workspace(named, () => void quietly('publish diagnostics', publisher.publish()))
  const publisher = new Publisher(workspace, (params) => void connection.sendDiagnostics(params).catch(() => {}))
  let client: ClientCapabilities['workspace']

  function configure(settings: Settings): void {
    const remote = (settings?.varve ?? settings)?.remote
    if (typeof remote === 'boolean') workspace.setRemote(remote)
  }

  async function askForSettings(): Promise<void> {
    if (client?.configuration) configure(await connection.workspace.getConfiguration('varve').catch(() => undefined))
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities.workspace
    configure(initializationOptions)
    workspace.setFolders(pathsOf(workspaceFolders?.length ? workspaceFolders : [{ uri: rootUri ?? '' }]))
    return { capabilities: CAPABILITIES, serverInfo: { name: 'varve', version: version() } }
  })
  connection.onInitialized(() => {
    void askForSettings()
    if (client?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'varve' }).catch(() => {})
    if (!client?.workspaceFolders) return
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = workspace.documents.folders.filter((folder) => !pathsOf(removed).includes(folder))
      workspace.setFolders([...kept, ...pathsOf(added)])
    })
  })
  connection.onDidChangeConfiguration(({ settings }) => {
    configure(settings?.varve)
    void askForSettings()
  })

  const texts = new TextDocuments(TextDocument)
  // This is also called when a document is opened.
  texts.onDidChangeContent(({ document }) => {
    const isEdit = workspace.documents.byUri(document.uri) !== undefined
    const path = workspace.documents.put(document)
    if (path === undefined) return
    if (!isEdit) publisher.repeat(path)
    workspace.notice(path, isEdit)
  })
  texts.onDidClose(({ document }) => {
    const path = workspace.documents.remove(document.uri)
    if (path !== undefined) workspace.notice(path, false)
  })
  texts.listen(connection)

  connection.onHover((params) => quietly('answer a hover', hover(workspace, params)))
  connection.onCompletion((params) => quietly('complete', completions(workspace, params)))
  connection.onDefinition((params) => quietly('find definitions', locations(workspace, params, definitionsAt)))
  connection.onReferences((params) => quietly('find references', locations(workspace, params, referencesAt)))
  connection.onCodeAction((params) =>
    quietly('find fixes', codeActions(workspace, params, !!client?.workspaceEdit?.documentChanges)),
  )

  connection.onShutdown(() => workspace.close())
  process.on('exit', () => workspace.close())
  connection.listen()
}
