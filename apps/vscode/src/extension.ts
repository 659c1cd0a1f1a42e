// Keeps one language server for each workspace folder that has a definition.
import { commands, type ExtensionContext, RelativePattern, type WorkspaceFolder, window, workspace } from 'vscode'
import { LanguageClient, RevealOutputChannelOn } from 'vscode-languageclient/node'
import { serverCommand } from './command.js'
import { DEFINITIONS, FILES } from './patterns.js'

const clients: LanguageClient[] = []
const said = new Set<string>()
let work: Promise<void> = Promise.resolve()

function sayOnce(message: string): void {
  if (!said.has(message)) void window.showInformationMessage(`Varve: ${message}`)
  said.add(message)
}

async function start(folder: WorkspaceFolder): Promise<void> {
  const found = await workspace.findFiles(new RelativePattern(folder, DEFINITIONS), '**/node_modules/**')
  if (found.length === 0) return
  const command = await serverCommand(folder.uri.fsPath, found.map(({ fsPath }) => fsPath).sort())
  if (typeof command === 'string') return sayOnce(command)
  const baseUri = folder.uri.toString()
  const client = new LanguageClient('varve', 'Varve', command, {
    workspaceFolder: folder,
    documentSelector: FILES.map((pattern) => ({ scheme: 'file', pattern: { baseUri, pattern } })),
    initializationOptions: { remote: workspace.getConfiguration('varve', folder).get('remote') === true },
    revealOutputChannelOn: RevealOutputChannelOn.Never,
  })
  clients.push(client)
  await client.start()
}

/** The folders on disk. One that is inside another is served by the other's server. */
function outerFolders(): WorkspaceFolder[] {
  const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file')
  return folders.filter(({ uri }) => !folders.some((other) => uri.path.startsWith(`${other.uri.path}/`)))
}

async function stop(): Promise<void> {
  await Promise.allSettled(clients.splice(0).map((client) => client.dispose()))
}

function restart(): Promise<void> {
  work = work.then(async () => {
    await stop()
    if (!workspace.isTrusted) return
    for (const folder of outerFolders())
      await start(folder).catch((error: Error) => sayOnce(`The server did not start. ${error.message}`))
  })
  return work
}

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('varve.restart', () => {
      said.clear()
      return restart()
    }),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('varve') && restart()),
  )
  return restart()
}

export function deactivate(): Promise<void> {
  return work.then(stop)
}
