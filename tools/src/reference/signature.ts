import ts from 'typescript'

/** This many type arguments only pass the delimiter and the aliases along, which tells a reader nothing. */
const MANY_TYPE_ARGUMENTS = 3
/** `NonNullable<S['a']>['b']` and longer. */
const CHAINED_LOOKUP = /\].*\]$/s

const { factory } = ts
const printer = ts.createPrinter({ removeComments: true })

/** Whether a type is worked out from others, so that its text explains less than its comment does. */
export function isComputed(node: ts.Node): boolean {
  return ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node)
}

function shorten(node: ts.Node): ts.Node {
  if (isComputed(node) || (ts.isIndexedAccessTypeNode(node) && CHAINED_LOOKUP.test(node.getText())))
    return factory.createTypeReferenceNode('…')
  if (ts.isTypeReferenceNode(node) && (node.typeArguments?.length ?? 0) >= MANY_TYPE_ARGUMENTS)
    return factory.createTypeReferenceNode(node.typeName)
  if (ts.isParameter(node) && ts.isObjectBindingPattern(node.name))
    return shorten(factory.createParameterDeclaration(undefined, undefined, 'options', node.questionToken, node.type))
  return ts.visitEachChild(node, shorten, undefined)
}

/** The types that a node names, at any depth. */
function namesIn(node: ts.Node): ts.EntityName[] {
  const names: ts.EntityName[] = ts.isTypeReferenceNode(node) ? [node.typeName] : []
  ts.forEachChild(node, (child) => {
    names.push(...namesIn(child))
  })
  return names
}

function print(node: ts.Node, file: ts.SourceFile): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, file)
  return text.replace(/\s+/g, ' ').replaceAll('readonly ', '').replaceAll('; }', ' }')
}

/** A type in short, and the names of the types that are still in it. */
export interface ShortType {
  readonly text: string
  readonly names: readonly ts.EntityName[]
}

export function shortType(node: ts.TypeNode, file: ts.SourceFile): ShortType {
  const short = shorten(node)
  return { text: print(short, file), names: namesIn(short) }
}

/** `<T>(a: A) => R`, with only the type parameters that the short form still uses. */
export function shortSignature(node: ts.SignatureDeclaration, file: ts.SourceFile): ShortType {
  const result = node.type ?? factory.createKeywordTypeNode(ts.SyntaxKind.VoidKeyword)
  const bare = shortType(factory.createFunctionTypeNode(undefined, node.parameters, result), file)
  const used = new Set(bare.names.filter(ts.isIdentifier).map(({ text }) => text))
  const typeParameters = (node.typeParameters ?? [])
    .filter(({ name }) => used.has(name.text))
    .map(({ name, constraint }) => factory.createTypeParameterDeclaration(undefined, name, constraint))
  return shortType(factory.createFunctionTypeNode(typeParameters, node.parameters, result), file)
}
