import type { KeyPath } from '@varve/tree'
import type { KernelRules } from '../kernel/layer.js'
import type { Shape } from '../kernel/shape.js'
import type { Aliases } from './aliases.js'

/** The options that binding follows. */
export interface BindingRules extends KernelRules {
  /** What is declared. `bindable` is this with the aliases in it. */
  readonly shape: Shape
  readonly aliases: Aliases
  /** Returns whether a variable's name makes its value secret, though the key that it sets does not. */
  isSecretVariable(name: string, path: KeyPath, value: unknown): boolean
}
