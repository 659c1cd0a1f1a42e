import { variablePath } from '@varve/core'
import { ConfigNode, type KeyPath, nest } from '@varve/tree'
import { paths } from '../source/builtins.js'
import { decode } from '../source/encoding.js'
import { inside, locate } from '../source/location.js'
import type { Plan, SourceOptions } from '../source/provider.js'
import { folderPlan } from './plan.js'

/** The plan of `secretsDir`. */
export function secretsPlan(path: string | URL, options: SourceOptions): Plan {
  const folder = locate(path)
  const parse: Plan['parse'] = ({ location, bytes }, { warn, limits }) => {
    const text = decode(bytes, location.shown, warn, options.encoding).text.replace(/\r?\n$/, '')
    const name = paths.basename(location.absolute)
    const node = new ConfigNode('leaf', { name: location.shown }, 0, 0, text, text).hint({ secret: true, loose: true })
    return nest([[variablePath(name.replaceAll('.', '__')) as KeyPath, node]], node.from, limits)
  }
  const spell = (key: KeyPath): string => `the file ${inside(folder, key.join('.')).shown}`
  return { ...folderPlan('secrets', folder, (names) => names), parse, spell }
}
