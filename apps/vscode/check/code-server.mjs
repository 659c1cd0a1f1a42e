// Installs code-server, which is VS Code served to a browser, and the library that drives the browser.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const MANIFEST = {
  private: true,
  // This is VS Code 1.100, which runs on Node 20.
  dependencies: { 'code-server': '4.100.3', 'playwright-core': '1', '@vscode/ripgrep': '1.18' },
  // Its own argon2 would have to be compiled.
  overrides: { argon2: '0.44' },
}

/** Fills a folder, unless an earlier run has, and gives the program to run with Node. */
export function installCodeServer(folder) {
  const home = join(folder, 'node_modules/code-server')
  const done = join(folder, 'installed')
  if (!existsSync(done)) {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, 'package.json'), JSON.stringify(MANIFEST))
    for (const cwd of [folder, join(home, 'lib/vscode'), join(home, 'lib/vscode/extensions')])
      execFileSync('npm', ['install', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund'], {
        cwd,
        stdio: 'inherit',
      })
    // VS Code finds files with ripgrep, which only its later packages include.
    const ripgrep = join(folder, `node_modules/@vscode/ripgrep-${process.platform}-${process.arch}/bin`)
    cpSync(ripgrep, join(home, 'lib/vscode/node_modules/@vscode/ripgrep/bin'), { recursive: true })
    writeFileSync(done, '')
  }
  return join(home, 'out/node/entry.js')
}
