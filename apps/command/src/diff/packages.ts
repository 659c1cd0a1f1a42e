import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, parse } from 'node:path'
import { type ImportHooks, installedPackage, isWithin } from '@varve/project'

function hasExports(manifest: string): boolean {
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).exports !== undefined
}

/** A link in `node_modules` leads to the work tree's copy of a workspace package, so imports are led back into the checkout. */
export function packagesOfCheckout(checkout: string): ImportHooks {
  const inCheckout = (real: string): string =>
    isWithin(checkout, real) ? real : join(checkout, real.slice(parse(real).root.length))
  return {
    resolve(name, importer) {
      const installed = installedPackage(name, importer)
      if (!installed) return inCheckout(createRequire(importer).resolve(name))
      const folder = inCheckout(realpathSync(installed.folder))
      const manifest = join(folder, 'package.json')
      if (!hasExports(manifest)) return inCheckout(createRequire(manifest).resolve(join(folder, installed.rest)))
      // A package finds its own exports by its own name, which an alias hides.
      const own = [JSON.parse(readFileSync(manifest, 'utf8')).name, installed.rest].filter(Boolean).join('/')
      return inCheckout(createRequire(manifest).resolve(own))
    },
  }
}
