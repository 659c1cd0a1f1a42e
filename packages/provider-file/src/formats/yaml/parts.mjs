// The parts of the library that are used, by name, so that the build leaves out the rest.
export {
  Composer,
  CST,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  Parser,
  Scalar,
  stringify,
} from 'yaml'
