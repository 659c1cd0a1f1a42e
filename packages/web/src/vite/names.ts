/** The module that takes the place of `varve/web`. */
export const MODULE = 'virtual:varve-public'
export const RESOLVED_MODULE = `\0${MODULE}`
