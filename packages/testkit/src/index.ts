export { checkFormat } from './format.js'
export { type CheckOptions, checkProvider } from './provider.js'
export type { Report } from './run.js'
export type { Fixture, Subject } from './subject.js'
