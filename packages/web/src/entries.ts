/** The names under which an application imports `publicValues`. */
export const ENTRIES = ['varve/web', '@varve/web'] as const
