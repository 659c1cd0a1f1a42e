// CommonJS, since only `require` can wait until a library is needed and still be synchronous and be found by bundlers.

/** Kept, since each bundled `require` builds the library's exports anew. */
let library

exports.yamlLibrary = () => {
  library ??= require('./parts.mjs')
  return library
}
