import { spawn } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { inject, onTestFinished } from 'vitest'
import { put, scratch } from '../support/helpers.js'
import { windowsPath, wineVariables } from './wine.js'

const home = inject('platforms')
const installed = (path) => join(home, 'application/node_modules', path)

const linux = (node) => ({ command: [node], path: (path) => path, env: {} })

export const PLATFORMS = {
  'the Node that runs the tests': linux(process.execPath),
  'Node 22': linux(join(home, 'node22/bin/node')),
  'Node 24': linux(join(home, 'node24/bin/node')),
  Windows: {
    command: ['wine', join(home, 'windows/bin/node.exe')],
    path: windowsPath,
    env: { ...wineVariables(home), WINEPATH: windowsPath(join(home, 'windows/bin')) },
  },
}

/** Starts Node. Its output goes to files, because under Wine it cannot write to a Unix pipe. */
function start({ command: [program, ...first], env }, cwd, args, variables) {
  const log = scratch({ stdin: '' })
  const stdio = [openSync(log('stdin')), openSync(log('stdout'), 'w'), openSync(log('stderr'), 'w')]
  const { PATH, HOME } = process.env
  const child = spawn(program, [...first, ...args], { cwd, stdio, env: { PATH, HOME, ...env, ...variables } })
  for (const descriptor of stdio) closeSync(descriptor)
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = () => ({ stdout: readFileSync(log('stdout'), 'utf8'), stderr: readFileSync(log('stderr'), 'utf8') })
  const ended = new Promise((done, failed) => child.on('close', done).on('error', failed))
  return { output, result: () => ended.then((status) => ({ status, ...output() })) }
}

/** A project with these files that can import `varve`. Its path has a space and a letter outside ASCII. */
export function project(name, files = {}) {
  const platform = PLATFORMS[name]
  const folder = mkdtempSync(join(home, 'application', 'my café '))
  const at = (file = '') => join(folder, file)
  for (const [file, content] of Object.entries(files)) put(at(file), content)
  const startNode = (args, variables) => start(platform, folder, args, variables)
  const startVarve = (args, variables) =>
    startNode([platform.path(installed('varve/dist/bin/main.js')), ...args], variables)
  return {
    at,
    read: (file) => readFileSync(at(file), 'utf8'),
    startVarve,
    node: (args, variables) => startNode(args, variables).result(),
    varve: (args, variables) => startVarve(args, variables).result(),
    jiti: (file) => startNode([platform.path(installed('jiti/lib/jiti-cli.mjs')), file]).result(),
  }
}
