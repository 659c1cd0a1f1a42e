export { fromCommand } from './from-command.js'
export { type ReferencesOptions, references } from './references.js'
export type { Resolver } from './resolving.js'
