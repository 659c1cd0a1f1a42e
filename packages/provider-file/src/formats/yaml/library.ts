import {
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

type Used =
  | 'Composer'
  | 'CST'
  | 'isAlias'
  | 'isCollection'
  | 'isMap'
  | 'isNode'
  | 'isPair'
  | 'isScalar'
  | 'Lexer'
  | 'Parser'
  | 'Scalar'
  | 'stringify'

/** The one way to the `yaml` library. Call it only inside functions, so that a file that is read directly never needs it. */
export function yamlLibrary(): Pick<typeof import('yaml'), Used> {
  return { Composer, CST, isAlias, isCollection, isMap, isNode, isPair, isScalar, Lexer, Parser, Scalar, stringify }
}
