import { type ConfigNode, createIssue, type Issue } from '@varve/tree'
import { fs } from '../source/builtins.js'
import { inside, type Location } from '../source/location.js'

export function missingFolder(folder: Location): Issue[] {
  if (fs.existsSync(folder.absolute)) return []
  const origin = { provider: '', source: folder.shown }
  return [createIssue('file_not_found', 'no such directory, so no .env file in it is read', '', origin)]
}

/** Warns of an entry such as `NODE_ENV=production`, which is read too late to be the mode that has a file beside it. */
export function lateModes(entries: ReadonlyMap<string, ConfigNode | undefined>, folder: Location): Issue[] {
  return [...entries].flatMap(([name, entry]) => {
    if (!entry || !/(^|_)(env|environment|mode|profile|stage)$/i.test(name)) return []
    if (!/^(?!local$|keys$)[\w-]+$/.test(entry.text ?? '')) return []
    const file = inside(folder, `.env.${entry.text}`)
    if (!fs.existsSync(file.absolute)) return []
    const remedy = `to choose it here, pass mode: process.env.${name} ?? dotenvFiles({ expand: false }).variables().${name}`
    const reason = `${file.shown} is not read, since the mode was chosen before this entry was read; ${remedy}`
    return createIssue('profile_too_late', reason, '', entry.origin)
  })
}
