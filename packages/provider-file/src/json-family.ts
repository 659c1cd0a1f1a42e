// Loading by name takes both from here. Apart, the code that they share would be one more file to load at each
// start, and a bare import that esbuild warns of in a user's bundle.
export { json } from './json.js'
export { json5 } from './json5.js'
