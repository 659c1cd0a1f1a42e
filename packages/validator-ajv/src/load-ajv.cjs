// CommonJS, since only `require` can wait until a library is needed and still be synchronous and be found by bundlers.
exports.loadAjv = () => ({
  Ajv: require('ajv').Ajv,
  Ajv2020: require('ajv/dist/2020.js').Ajv2020,
  addFormats: require('ajv-formats').default,
})
