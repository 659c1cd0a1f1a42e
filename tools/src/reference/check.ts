import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { EntryPoint } from '../workspace.js'
import { readItems } from './items.js'
import { indexPage, type Package, packagePage } from './pages.js'

const FOLDER = 'docs/api'

function readPackage(root: string, folder: string): Package {
  const { description } = JSON.parse(readFileSync(join(root, 'packages', folder, 'package.json'), 'utf8'))
  return { folder, description }
}

/** Compares the reference with the built packages, or rewrites it. Gives a message for each thing that is still wrong. */
export function checkReference(
  root: string,
  entryPoints: readonly EntryPoint[],
  { update }: { update: boolean },
): string[] {
  const { items, problems } = readItems(root, entryPoints)
  const packages = [...new Set(entryPoints.map(({ folder }) => folder))].map((folder) => readPackage(root, folder))
  const pages = new Map(packages.map((each) => [`${each.folder}.md`, packagePage(each, items)]))
  pages.set('README.md', indexPage(packages, entryPoints, items))

  mkdirSync(join(root, FOLDER), { recursive: true })
  for (const name of new Set([...pages.keys(), ...readdirSync(join(root, FOLDER))])) {
    if (!name.endsWith('.md')) continue
    const path = join(root, FOLDER, name)
    const wanted = pages.get(name)
    if (existsSync(path) && readFileSync(path, 'utf8') === wanted) continue
    if (!update) problems.push(`${FOLDER}/${name} is out of date. Run: pnpm api --update`)
    else if (wanted === undefined) rmSync(path)
    else writeFileSync(path, wanted)
  }
  return problems
}
