// A built file of its own, which Node does not read for `varve` until a text needs the library.
export { yamlLibrary } from './formats/yaml/library.cjs'
