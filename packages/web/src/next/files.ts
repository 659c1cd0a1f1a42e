// Runs in the worker.
import { statSync } from 'node:fs'
import { basename } from 'node:path'
import type { Provider } from '@varve/core'
import type { Project } from '@varve/project'

/** The key under which a file source says what it reads. */
const PLAN = Symbol.for('varve.plan')
const LOCAL_DOTENV = /^\.env(\..+)?\.local$/

interface Plan {
  readonly name: string
  watched(): { readonly files: readonly string[] }
}

function filesOf(provider: Provider): readonly string[] {
  const plan = (provider as { [PLAN]?: Plan })[PLAN]
  return !plan || plan.name.startsWith('secrets:') ? [] : plan.watched().files
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The files that any profile reads, but for folders of secrets and the `.env` files of one machine. */
export async function deployedFiles(project: Project, built: string | undefined): Promise<string[]> {
  const paths = new Set<string>()
  for (const profile of new Set([built, ...project.profiles])) {
    // Another profile may need a variable that only its deployment has.
    const options = await project.options({ profile }).catch((error) => {
      if (profile === built) throw error
      console.warn(`The build lacks the files of the profile ${profile}. ${error.message}`)
    })
    for (const path of options?.providers?.flatMap(filesOf) ?? []) paths.add(path)
  }
  return [...paths].filter((path) => isFile(path) && !LOCAL_DOTENV.test(basename(path)))
}
