/** The names under which an application imports `publicValues`. */
export const ENTRIES = ['varve/web', '@varve/web'] as const
/** The module that takes their place. */
export const MODULE = 'virtual:varve-public'
export const RESOLVED_MODULE = `\0${MODULE}`
