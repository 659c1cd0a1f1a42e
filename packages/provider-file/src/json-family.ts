// Loading by name takes both from here. Apart, the code that they share would be one more file to load at each
// start, and a bare import that esbuild warns of in a user's bundle. Leaving out the two sources would make one too.
export { json, jsonFile } from './json.js'
export { json5, json5File } from './json5.js'
