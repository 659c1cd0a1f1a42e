export { checkFormat } from './format.js'
export { type CheckOptions, checkProvider, type Fixture, type Subject } from './provider.js'
export type { Report } from './run.js'
