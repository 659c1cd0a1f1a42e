import { bindDeclaredNames } from '../binding/bind-declared-names.js'
import { bindKeys } from '../binding/bind-keys.js'
import type { Steps } from '../kernel/snapshot.js'
import { omitEmptySecrets } from '../resolve/empty-secrets.js'
import { resolve } from '../resolve/resolve.js'
import type { Rules } from '../resolve/rules.js'
import { markShared } from '../secrecy/shared.js'

/** The steps that follow the declarations. */
export const STEPS: Steps<Rules> = {
  bindKeys,
  bindNames: bindDeclaredNames,
  omitUnset: omitEmptySecrets,
  mark: markShared,
  resolve,
}
