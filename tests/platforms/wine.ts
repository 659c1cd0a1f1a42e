import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'

/** The variables that give Wine a Windows of its own in this folder, with no display and no add-ons to download. */
export const wineVariables = (home) => ({
  WINEPREFIX: join(home, 'wine'),
  WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
  WINEDEBUG: '-all',
  DISPLAY: '',
  LC_ALL: 'C.UTF-8',
})

/** A path as Windows programs see it. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`

function call(home, program, ...args) {
  // Wine's services would hold a pipe open.
  const options = { env: { ...process.env, ...wineVariables(home) }, stdio: 'ignore' }
  const { status, error } = spawnSync(program, args, options)
  if (error) throw new Error(`These tests need Wine: apt-get install wine wine64 (${error.message})`)
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with status ${status}`)
}

/** Starts Wine's server and services, which every program would otherwise start anew. */
export function startWine(home) {
  const isNew = !existsSync(join(home, 'wine/system.reg'))
  mkdirSync(join(home, 'wine'), { recursive: true })
  call(home, 'wineserver', '--persistent=120')
  call(home, 'wine', 'wineboot', ...(isNew ? ['--init'] : []))
  if (isNew) call(home, 'wine', 'winecfg', '-v', 'win10')
}

/** Ends the server of this folder, and so its programs. It may have ended by itself. */
export function stopWine(home) {
  spawnSync('wineserver', ['--kill'], { env: { ...process.env, ...wineVariables(home) }, stdio: 'ignore' })
}
