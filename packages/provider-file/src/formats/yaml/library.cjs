// CommonJS, since only `require` can wait until a library is needed and still be synchronous and be found by bundlers.
exports.yamlLibrary = () => require('yaml')
