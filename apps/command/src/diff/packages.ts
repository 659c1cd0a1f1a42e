import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { type ImportHooks, installedPackage, isWithin } from '@varve/project'
import { pathUnder } from './links.js'

/** A link in `node_modules` leads to the work tree's copy of a workspace package, so imports are led back into the checkout. */
export function packagesOfCheckout(checkout: string): ImportHooks {
  const inCheckout = (real: string): string => (isWithin(checkout, real) ? real : pathUnder(checkout, real))
  return {
    resolve(name, importer) {
      const installed = installedPackage(name, importer)
      if (!installed) return inCheckout(createRequire(importer).resolve(name))
      const folder = inCheckout(realpathSync(installed.folder))
      const manifest = join(folder, 'package.json')
      const fields = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {}
      if (fields.exports === undefined) return inCheckout(createRequire(manifest).resolve(join(folder, installed.rest)))
      // A package finds its own exports by its own name, which an alias hides.
      const own = [fields.name, installed.rest].filter(Boolean).join('/')
      return inCheckout(createRequire(manifest).resolve(own))
    },
  }
}
