/** The one way to the `yaml` library. Call it only inside functions, so that a file that is read directly never runs it. */
export function yamlLibrary(): typeof import('./parts.mjs', { with: { 'resolution-mode': 'import' }})
