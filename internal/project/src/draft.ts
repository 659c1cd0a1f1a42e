import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { ConfigOptions, ReadDefinition } from '@varve/core'
import { fail } from '@varve/tree'
import { type Project, projectOf } from './project.js'

function canImportVarve(importer: string): boolean {
  try {
    return Boolean(createRequire(importer).resolve('varve'))
  } catch {
    return false
  }
}

/** Runs the text of a definition that is not yet written to `path`. If the project lacks Varve, it gets the command's own. */
export async function openDraft(path: string, text: string): Promise<Project> {
  const filename = resolve(`${path}.ts`)
  const importer =
    [filename, import.meta.url].find(canImportVarve) ?? fail('file_not_found', 'install varve in this project first')
  const entries = ['varve', 'varve/read', 'varve/schema'].filter((name) => text.includes(`from '${name}'`))
  const virtualModules = Object.fromEntries(entries.map((name) => [name, createRequire(importer)(name)]))
  const { createJiti } = await import('jiti')
  const exported = await createJiti(filename, { fsCache: false, virtualModules }).evalModule(text, {
    filename,
    async: true,
  })
  return projectOf(path, (exported as { default: ReadDefinition<ConfigOptions> }).default)
}
