// Rewrites the fields of every manifest that follow from the keys of its `exports`.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ENTRY_FIELDS } from './entry-fields.js'
import { ROOT } from './workspace.js'

for (const [name, fields] of ENTRY_FIELDS) {
  const path = join(ROOT, name)
  const manifest: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(JSON.parse(readFileSync(path, 'utf8')))) {
    if (key === 'exports') Object.assign(manifest, fields)
    else if (!(key in fields)) manifest[key] = value
  }
  writeFileSync(path, `${JSON.stringify(manifest, undefined, 2)}\n`)
}
