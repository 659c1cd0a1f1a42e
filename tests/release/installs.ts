// Vitest runs this once, so that the checks share the installs, which take most of their time.
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ROOT } from '../../tools/src/workspace.js'
import { copyRepository, project, run } from './shell.js'

const COMMON = ['typescript@5', '@types/node@20', 'zod@4']
const NEST = ['@nestjs/core@11', '@nestjs/common@11', 'reflect-metadata@0.2', 'rxjs@7']
/** What only the recipes of the manual install. */
const RECIPES = ['@jest/globals@30', 'ts-jest@29', '@nestjs/testing@11', 'pg@8', '@types/pg@8', 'esbuild@0.28']
/** These are only type-checked. */
const VAULTS = ['@google-cloud/secret-manager@6', '@azure/identity@4', '@azure/keyvault-secrets@4']

/** What each application installs besides Varve. Two majors of Jest cannot share one. */
const APPLICATIONS = {
  jest29: [...COMMON, 'jest@29', 'ts-jest@29', '@types/jest@29'],
  current: [...COMMON, ...NEST, ...RECIPES, ...VAULTS, 'jest@30', 'fastify@5', '@arethetypeswrong/cli@0.18'],
}

/** Fills a folder with `tarballs`, the project `git`, which has only the root package, and the applications. */
function install(home) {
  const folder =
    (name) =>
    (file = '') =>
      join(home, name, file)
  const [packed, repository, git] = ['tarballs', 'repository', 'git'].map(folder)
  run(ROOT, 'pnpm', '--recursive', '--filter', './packages/*', 'pack', '--pack-destination', packed())
  const tarballs = readdirSync(packed()).map((name) => packed(name))
  copyRepository(repository)
  project([`git+file://${repository()}`, '@types/node@20'], git)
  for (const [name, packages] of Object.entries(APPLICATIONS)) {
    const at = project([...tarballs, ...packages], folder(name))
    // npm would build the repository again for each project.
    cpSync(git('node_modules/varve'), at('node_modules/varve'), { recursive: true })
  }
}

export function setup({ provide }) {
  const home = mkdtempSync(join(tmpdir(), 'varve-installs-'))
  const remove = () => rmSync(home, { recursive: true, force: true })
  try {
    install(home)
  } catch (error) {
    remove()
    throw error
  }
  provide('installs', home)
  return remove
}
