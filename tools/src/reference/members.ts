import ts from 'typescript'
import { commentOf } from './comment.js'
import type { Line, Target } from './model.js'
import { type ShortType, shortSignature, shortType } from './signature.js'

/** What reading a declaration needs from the reading of the whole workspace. */
export interface Context {
  readonly checker: ts.TypeChecker
  /** Whether one of the workspace's packages declares this. */
  isOwn(node: ts.Node): boolean
  /** Gives the type of this name a place in the reference, if it is the workspace's. */
  include(name: ts.EntityName): Target | undefined
  /** Reports a declaration that has no comment. */
  uncommented(declaration: ts.Node, name: string): void
}

export function lineOf(context: Context, name: string, type: ShortType, commented: readonly ts.Node[]): Line {
  const uses = new Set(type.names.flatMap((each) => context.include(each) ?? []))
  return { name, text: type.text, uses: [...uses], ...commentOf(commented) }
}

/** A comment that is only a `@default` does not say what the option does. */
export function requireComment(context: Context, line: Line, declaration: ts.Node): void {
  if (line.summary === '') context.uncommented(declaration, line.name)
}

/** The object types that are written out in a type: `{ a: A }`, `B & { a: A }` or `{ a: A }[]`. */
function literalsIn(type: ts.Node | undefined): ts.TypeLiteralNode[] {
  if (!type) return []
  if (ts.isTypeLiteralNode(type)) return [type]
  if (ts.isIntersectionTypeNode(type) || ts.isUnionTypeNode(type)) return type.types.flatMap(literalsIn)
  if (ts.isTypeOperatorNode(type)) return literalsIn(type.type)
  return ts.isArrayTypeNode(type) ? literalsIn(type.elementType) : []
}

/** The members of the objects that are written out in a type. Only options must have comments. */
function inlineMembers(context: Context, type: ts.Node | undefined, prefix: string, areOptions: boolean): Line[] {
  const inline = areOptions ? context : { ...context, uncommented() {} }
  return literalsIn(type)
    .flatMap((literal) => membersOf(inline, context.checker.getTypeAtLocation(literal), `${prefix}.`))
    .filter(({ summary }) => areOptions || summary !== '')
}

/** The members of the objects that a function's parameters declare inline. */
export function inlineOptions(context: Context, signature: ts.SignatureDeclaration, prefix = ''): Line[] {
  return signature.parameters.flatMap(({ name, type, questionToken }) => {
    const parameter = ts.isIdentifier(name) ? name.text : 'options'
    // A method's required object is what Varve passes to someone else's code, such as an SDK's client.
    const areOptions = questionToken !== undefined || (parameter === 'options' && ts.isFunctionDeclaration(signature))
    return inlineMembers(context, type, prefix + parameter, areOptions)
  })
}

/** The signatures of a member that is a method, or that is declared as `typeof` a function. */
function signaturesOf({ checker }: Context, symbol: ts.Symbol, type: ts.TypeNode | undefined) {
  if (symbol.declarations?.every((each) => ts.isMethodSignature(each) || ts.isMethodDeclaration(each)))
    return symbol.declarations.filter(ts.isFunctionLike)
  if (!type || !ts.isTypeQueryNode(type)) return []
  const signatures = checker.getTypeFromTypeNode(type).getCallSignatures()
  return signatures.map((each) => each.getDeclaration())
}

/** What a bare type parameter may be, which says more than its letter does. */
function boundOf(checker: ts.TypeChecker, type: ts.TypeNode): ts.TypeNode | undefined {
  if (!ts.isTypeReferenceNode(type)) return undefined
  const parameter = checker.getSymbolAtLocation(type.typeName)?.declarations?.find(ts.isTypeParameterDeclaration)
  const bound = parameter?.constraint ?? parameter?.default
  return bound?.kind === ts.SyntaxKind.UnknownKeyword ? undefined : bound
}

/** A property's type as it is written, unless only the compiler knows it. */
function propertyType({ checker }: Context, symbol: ts.Symbol, declaration: ts.Node, written: ts.TypeNode | undefined) {
  const file = declaration.getSourceFile()
  const actual = checker.getTypeOfSymbol(symbol)
  const [signature] = actual.getCallSignatures()
  const flags = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope
  // A mapped type can make a method of each member of another type, as it does the getters of `Config`.
  if (signature && written && checker.getTypeFromTypeNode(written).getCallSignatures().length === 0) {
    const made = checker.signatureToSignatureDeclaration(signature, ts.SyntaxKind.FunctionType, undefined, flags)
    const { text } = shortSignature(made as ts.SignatureDeclaration, file)
    return { text: text.replace(/(\?: \w+) \| undefined/g, '$1'), names: [] }
  }
  if (written) return shortType(boundOf(checker, written) ?? written, file)
  return { text: checker.typeToString(actual), names: [] }
}

function linesOfMember(context: Context, symbol: ts.Symbol, prefix: string): Line[] {
  const declarations = symbol.declarations ?? []
  const [declaration] = declarations
  // A name that starts like this is a symbol, such as `Symbol.hasInstance`.
  if (!declaration || !context.isOwn(declaration) || symbol.name.startsWith('__@')) return []
  if (symbol.name.startsWith('#') || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) return []

  const path = prefix + symbol.name
  const name = symbol.flags & ts.SymbolFlags.Optional ? `${path}?` : path
  const { type } = declaration as ts.PropertySignature
  const signatures = signaturesOf(context, symbol, type)
  const lines = signatures.map((each) =>
    lineOf(context, name, shortSignature(each, each.getSourceFile()), [each, ...declarations, ...signatures]),
  )
  if (lines.length === 0) {
    const short =
      type && ts.isFunctionTypeNode(type)
        ? shortSignature(type, type.getSourceFile())
        : propertyType(context, symbol, declaration, type)
    lines.push(lineOf(context, name, short, declarations))
  }
  for (const line of lines) requireComment(context, { ...line, name: symbol.name }, declaration)
  const options = signatures.flatMap((each) => inlineOptions(context, each, `${path}(): `))
  return [...lines, ...options, ...inlineMembers(context, type, path, false)]
}

/** `Omit` and `Pick` shuffle members, so this puts those of each declaring type back in their order. */
function inWrittenOrder(symbols: readonly ts.Symbol[]): ts.Symbol[] {
  const owners = symbols.map((symbol) => symbol.declarations?.[0]?.parent)
  const rank = (symbol: ts.Symbol) => owners.indexOf(symbol.declarations?.[0]?.parent)
  const position = (symbol: ts.Symbol) => symbol.declarations?.[0]?.pos ?? 0
  return symbols.toSorted((a, b) => rank(a) - rank(b) || position(a) - position(b))
}

/** A line for each member that the workspace gives a type, inherited ones included. */
export function membersOf(context: Context, type: ts.Type, prefix = ''): Line[] {
  const { checker } = context
  const lines = inWrittenOrder(checker.getPropertiesOfType(type)).flatMap((symbol) =>
    linesOfMember(context, symbol, prefix),
  )
  for (const { declaration } of checker.getIndexInfosOfType(type)) {
    if (!declaration || !context.isOwn(declaration)) continue
    const short = shortType(declaration.type, declaration.getSourceFile())
    lines.push(lineOf(context, `${prefix}[key]`, short, [declaration]))
  }
  return lines
}
