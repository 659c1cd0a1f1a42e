import { lateChoices } from '@varve/shared'
import { type ConfigNode, createIssue, type Issue } from '@varve/tree'
import { fs } from '../source/builtins.js'
import { inside, type Location } from '../source/location.js'

export function missingFolder(folder: Location): Issue[] {
  if (fs.existsSync(folder.absolute)) return []
  const origin = { provider: '', source: folder.shown }
  return [createIssue('file_not_found', 'no such directory, so no .env file in it is read', '', origin)]
}

/** Warns of an entry such as `NODE_ENV=production`, if the file of that mode exists but was not read. */
export function lateModes(entries: ReadonlyMap<string, ConfigNode | undefined>, folder: Location): Issue[] {
  return lateChoices('mode', entries, (mode) => {
    if (!/^(?!local$|keys$)[\w-]+$/.test(mode)) return undefined
    const file = inside(folder, `.env.${mode}`)
    return fs.existsSync(file.absolute) ? `${file.shown} is not read, since the mode` : undefined
  })
}
