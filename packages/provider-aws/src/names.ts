import { matchName, type Shape } from '@varve/core'
import type { ConfigNode } from '@varve/tree'

/** Marks each key that names a nested declared key, as `DB_HOST` does `db.host`, to be matched as a variable is. */
export function markNames(section: ConfigNode, shape: Shape | undefined): void {
  for (const [key, node] of section.entries ?? []) {
    if (!key.includes('_')) continue
    const { known, paths } = matchName([key], shape)
    if (known && paths.every((path) => path.length > 1)) node.hint({ loose: true })
  }
}
