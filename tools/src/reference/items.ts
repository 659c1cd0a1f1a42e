import { join, relative } from 'node:path'
import ts from 'typescript'
import type { EntryPoint } from '../workspace.js'
import { type Context, inlineOptions, lineOf, membersOf, requireComment } from './members.js'
import type { Item, Line, Target } from './model.js'
import { isComputed, shortSignature, shortType } from './signature.js'

const BUILT_TYPES = /^packages\/([^/]+)\/dist\/types\/(.+)\.d\.ts$/
const NO_TYPE = { text: '', names: [] }

export function entryFile(root: string, { folder, file }: EntryPoint): string {
  return join(root, 'packages', folder, `dist/types/${file}.d.ts`)
}

function kindOf(declaration: ts.Node): Target['kind'] | undefined {
  if (ts.isFunctionDeclaration(declaration)) return 'function'
  if (ts.isVariableDeclaration(declaration)) return 'const'
  if (ts.isClassDeclaration(declaration)) return 'class'
  if (ts.isInterfaceDeclaration(declaration)) return 'interface'
  return ts.isTypeAliasDeclaration(declaration) ? 'type' : undefined
}

function constructorsOf(context: Context, declaration: ts.ClassDeclaration): Line[] {
  return declaration.members.filter(ts.isConstructorDeclaration).map((each) => {
    const { text, names } = shortSignature(each, each.getSourceFile())
    return lineOf(context, 'constructor', { text: text.replace(/ => void$/, ''), names }, [each])
  })
}

function describe(context: Context, symbol: ts.Symbol, declaration: ts.Node): Pick<Item, 'lines' | 'members'> {
  const { checker } = context
  const { name, declarations = [] } = symbol
  const file = declaration.getSourceFile()
  if (ts.isFunctionDeclaration(declaration)) {
    const overloads = declarations.filter(ts.isFunctionDeclaration)
    return {
      lines: overloads.map((each) => lineOf(context, name, shortSignature(each, file), [each, ...overloads])),
      members: overloads.flatMap((each) => inlineOptions(context, each)),
    }
  }

  const { type } = declaration as Partial<ts.TypeAliasDeclaration>
  let members: Line[] = []
  if (ts.isVariableDeclaration(declaration)) {
    if (type && ts.isTypeLiteralNode(type)) members = membersOf(context, checker.getTypeOfSymbol(symbol), `${name}.`)
  } else if (!type || !(ts.isUnionTypeNode(type) || isComputed(type))) {
    members = membersOf(context, checker.getDeclaredTypeOfSymbol(symbol))
  }
  if (ts.isClassDeclaration(declaration)) {
    const statics = membersOf(context, checker.getTypeOfSymbol(symbol), `${name}.`)
    members = [...constructorsOf(context, declaration), ...statics, ...members]
  }
  const short = type && members.length === 0 ? shortType(type, file) : NO_TYPE
  return { lines: [lineOf(context, name, short.text.includes('…') ? NO_TYPE : short, declarations)], members }
}

/** Reads the built declarations. Gives each export and each type that one uses, and the places that lack a comment. */
export function readItems(root: string, entryPoints: readonly EntryPoint[]): { items: Item[]; problems: string[] } {
  const files = entryPoints.map((each) => entryFile(root, each))
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] })
  const checker = program.getTypeChecker()
  const found = new Map<ts.Symbol, { target: Target; declaration: ts.Node; entryPoints: EntryPoint[] }>()
  const problems = new Set<string>()

  const placeOf = (node: ts.Node) =>
    BUILT_TYPES.exec(relative(root, node.getSourceFile().fileName).replaceAll('\\', '/'))

  function add(named: ts.Symbol | undefined, exportedAs?: string) {
    const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named
    const declaration = symbol?.declarations?.[0]
    if (!symbol || !declaration) return undefined
    const folder = placeOf(declaration)?.[1]
    const kind = kindOf(declaration)
    if (folder && kind && !found.has(symbol))
      found.set(symbol, { target: { folder, kind, name: exportedAs ?? symbol.name }, declaration, entryPoints: [] })
    return found.get(symbol)
  }

  const context: Context = {
    checker,
    isOwn: (node) => placeOf(node) !== null,
    include: (name) => add(checker.getSymbolAtLocation(name))?.target,
    uncommented(declaration, name) {
      const [, folder, file] = placeOf(declaration) ?? []
      const owner = ts.findAncestor(declaration.parent, (each) => kindOf(each) !== undefined)
      const ownerName = owner && ts.getNameOfDeclaration(owner as ts.Declaration)?.getText()
      problems.add(`packages/${folder}/src/${file}.ts: ${name}${ownerName ? ` in ${ownerName}` : ''} has no comment`)
    },
  }

  for (const entryPoint of entryPoints) {
    const path = entryFile(root, entryPoint)
    const file = program.getSourceFile(path)
    const module = file && checker.getSymbolAtLocation(file)
    if (!module) throw new Error(`${relative(root, path)} is missing. Run: pnpm build`)
    for (const symbol of checker.getExportsOfModule(module)) add(symbol, symbol.name)?.entryPoints.push(entryPoint)
  }

  // The reading twin of a function has its name and its options, so the two share one item.
  for (const [symbol, twin] of found) {
    const isFull = ({ target, entryPoints }: typeof twin): boolean =>
      target.name === twin.target.name && target.folder === twin.target.folder && entryPoints !== twin.entryPoints
    const full =
      twin.entryPoints.length > 0 && twin.entryPoints.every(({ file }) => file === 'read')
        ? [...found.values()].find(isFull)
        : undefined
    if (!full) continue
    full.entryPoints.push(...twin.entryPoints)
    found.delete(symbol)
  }

  const items: Item[] = []
  // Describing an item adds the types that it uses to the map, and this loop then reaches them too.
  for (const [symbol, { target, declaration, entryPoints }] of found) {
    const { lines, members } = describe(context, symbol, declaration)
    if (entryPoints.length > 0) for (const line of lines) requireComment(context, line, declaration)
    items.push({ ...target, entryPoints, lines, members })
  }
  return { items: items.sort((a, b) => a.name.localeCompare(b.name, 'en')), problems: [...problems].sort() }
}
