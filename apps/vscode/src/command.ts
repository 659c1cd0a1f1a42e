// Finds the project's own varve, and the Node to run it with.
import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'

export interface Command {
  readonly command: string
  readonly args: string[]
  readonly options: { readonly cwd: string; readonly env: NodeJS.ProcessEnv }
}

/** The script of the varve that Node would import in a folder. */
function scriptFrom(folder: string): string | undefined {
  const home = join(folder, 'node_modules/varve')
  const manifest = join(home, 'package.json')
  if (!existsSync(manifest)) return dirname(folder) === folder ? undefined : scriptFrom(dirname(folder))
  const script: unknown = JSON.parse(readFileSync(manifest, 'utf8')).bin?.varve
  return typeof script === 'string' ? join(home, script) : undefined
}

/** Prefers the Node on the PATH, which also runs the project, to the editor's own. */
async function nodeIn(cwd: string): Promise<Omit<Command, 'args'>> {
  const own = { command: 'node', options: { cwd, env: process.env } }
  return promisify(execFile)(own.command, ['--version'], own.options).then(
    () => own,
    () => ({ command: process.execPath, options: { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } } }),
  )
}

/** The command of the first varve that has a server, seen from `cwd` or else from a definition; or why there is none. */
export async function serverCommand(cwd: string, definitions: readonly string[]): Promise<Command | string> {
  const scripts = new Set([cwd, ...definitions.map(dirname)].flatMap((folder) => scriptFrom(folder) ?? []))
  if (scripts.size === 0) return 'The package varve is not installed. Install it, then run "Varve: Restart".'
  const node = await nodeIn(cwd)
  for (const script of scripts) {
    const { stdout } = await promisify(execFile)(node.command, [script, '--help'], node.options)
    if (/^\s+lsp\b/m.test(stdout)) return { ...node, args: [script, 'lsp', '--stdio'] }
  }
  return 'The installed varve has no language server. Update it, then run "Varve: Restart".'
}
