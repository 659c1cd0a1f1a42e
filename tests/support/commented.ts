/**
 * Documents with a comment on every key and item, and batches of edits to them. A node is `{ id, text }`, `{ id, map }`
 * or `{ id, list }`. Every text starts with a word that no other has, and a map in a list has a `name` first.
 */

const KEYS = ['a', 'ab', 'b', 'c', 'db']
const ENDINGS = ['', '', '', ' x', ' #y', '"q"', "'s", 'C:\\dir', '=:', 'é', ', ]', '\nz']

/** What each format can hold. */
const TRAITS = {
  yaml: { depth: 3, lists: true },
  json: { depth: 3, lists: true },
  json5: { depth: 3, lists: true },
  toml: { depth: 3, lists: true },
  hcl: { depth: 3, lists: true },
  ini: { depth: 2, sections: true, endings: ['', ' x', '=:', 'é'] },
  dotenv: { flat: true },
  properties: { flat: true },
}

export function plainOf(node) {
  if (node.list) return node.list.map(plainOf)
  return node.map ? Object.fromEntries([...node.map].map(([key, child]) => [key, plainOf(child)])) : node.text
}

const isTables = (node) => node.list?.[0]?.map !== undefined
const indent = (lines) => lines.map((line) => `  ${line}`)
const about = (node, sign = '#') => `${sign} about ${node.id}.`
const beside = (node, sign = '#') => ` ${sign} beside ${node.id}.`

function yamlLines(node) {
  return [...(node.map ?? node.list.entries())].flatMap(([key, child]) => {
    const head = node.map ? `${key}:` : '-'
    if (child.text) return [about(child), `${head} ${child.text}${beside(child)}`]
    if (node.map) return [about(child), head, ...indent(yamlLines(child))]
    const [, first, ...rest] = yamlLines(child)
    return [about(child), `- ${first}`, ...indent(rest)]
  })
}

function jsonLines(node) {
  return [...(node.map ?? node.list.entries())].flatMap(([key, child], index, all) => {
    const head = node.map ? `"${key}": ` : ''
    const comma = index < all.length - 1 ? ',' : ''
    if (child.text) return [about(child, '//'), `${head}"${child.text}"${comma}${beside(child, '//')}`]
    const [open, close] = child.map ? '{}' : '[]'
    return [about(child, '//'), head + open, ...indent(jsonLines(child)), close + comma]
  })
}

/** A text or a list of texts, as TOML and HCL both write it. */
function attribute(key, node) {
  if (node.text) return [about(node), `${key} = "${node.text}"${beside(node)}`]
  const items = node.list.flatMap((item) => [about(item), `"${item.text}",${beside(item)}`])
  return [about(node), `${key} = [`, ...indent(items), ']']
}

function tomlLines(node, path = []) {
  const own = []
  const tables = []
  for (const [key, child] of node.map) {
    const name = [...path, key]
    if (child.map) tables.push('', about(child), `[${name.join('.')}]`, ...tomlLines(child, name))
    else if (!isTables(child)) own.push(...attribute(key, child))
    else for (const item of child.list) tables.push('', about(item), `[[${name.join('.')}]]`, ...tomlLines(item, name))
  }
  return [...own, ...tables]
}

function hclLines(node) {
  return [...node.map].flatMap(([key, child]) => {
    if (!child.map && !isTables(child)) return attribute(key, child)
    return (child.list ?? [child]).flatMap((block) => [about(block), `${key} {`, ...indent(hclLines(block)), '}', ''])
  })
}

const LINES = {
  yaml: yamlLines,
  json: (root) => ['{', ...indent(jsonLines(root)), '}'],
  json5: (root) => LINES.json(root).map((line) => line.replace(/"(\w+)":/, '$1:').replaceAll('"', "'")),
  toml: tomlLines,
  hcl: hclLines,
  ini: (root) =>
    [...root.map].flatMap(([name, section]) => [
      about(section),
      `[${name}]`,
      ...[...section.map].flatMap(([key, leaf]) => [about(leaf), `${key} = ${leaf.text}${beside(leaf)}`]),
    ]),
  dotenv: (root) =>
    [...root.map].flatMap(([key, leaf]) => [
      about(leaf),
      `${key.replaceAll('.', '__').toUpperCase()}=${leaf.text}${beside(leaf)}`,
    ]),
  properties: (root) => [...root.map].flatMap(([key, leaf]) => [about(leaf), `${key}=${leaf.text}`]),
}

/** Makes a text, a batch of edits, and the tree that they should give. `below(n)` draws a number from 0 to n - 1. */
export function commentedCase(kind, below) {
  const { depth: deepest, lists, flat, sections, endings = ENDINGS } = TRAITS[kind]
  const pick = (list) => list[below(list.length)]
  const several = (least, make) => Array.from({ length: least + below(3) }, make)
  let count = 0
  const leaf = (ending = '') => ({ id: ++count, text: `v${count}v${ending}` })
  const newLeaf = () => leaf(pick(endings))
  const newKey = () => (flat ? several(1, () => pick(KEYS.slice(0, 3))).join('.') : pick(KEYS))
  const map = (depth, first = []) => ({
    id: ++count,
    map: new Map([...first, ...several(flat ? 5 : 2, () => [newKey(), value(depth + 1)])]),
  })
  const table = (depth) => map(depth, [['name', leaf()]])
  const value = (depth) => {
    if (flat || depth >= deepest) return leaf()
    const choice = sections ? 0 : below(5)
    if (choice === 0) return map(depth)
    if (choice > 2 || !lists) return leaf()
    return { id: ++count, list: several(2, () => (choice === 1 ? leaf() : table(depth))) }
  }

  const root = map(0)
  const lineEnd = pick(['\n', '\n', '\r\n'])
  const text = LINES[kind](root).join(lineEnd) + pick([lineEnd, lineEnd, ''])
  const edits = []

  const editList = (node, path, send) => {
    const { list } = node
    const newItem = () => (isTables(node) ? table(deepest) : newLeaf())
    const isWhole = below(2) === 0
    // Inside a list that is saved whole, a change needs no edit of its own.
    const sendPart = isWhole ? () => {} : send
    const kept = []
    for (const [index, item] of list.entries()) {
      const at = [...path, `${index}`]
      if (below(4) === 0 && (kept.length > 0 || index < list.length - 1)) sendPart(at, undefined)
      else {
        if (item.map) editMap(item, at, sendPart)
        kept.push(item)
      }
    }
    // A new item in the very place of an old one would be a change of that one, and take its comments.
    const added = isWhole && kept.length < list.length ? 0 : below(3)
    for (let step = 0; step < added; step++) {
      const item = newItem()
      kept.splice(isWhole ? below(kept.length + 1) : kept.length, 0, item)
      sendPart([...path, `${list.length + step}`], plainOf(item))
    }
    if (isWhole && below(2) === 0) kept.splice(below(kept.length), 0, ...kept.splice(below(kept.length), 1))
    node.list = kept
    if (isWhole) send(path, plainOf(node))
  }

  const editMap = (node, path, send) => {
    const pathTo = (key) => [...path, ...key.split('.')]
    const old = new Set(node.map.keys())
    for (const [key, child] of [...node.map]) {
      const choice = key === 'name' ? -1 : below(8)
      if (choice === 0 && node.map.size > 1) {
        node.map.delete(key)
        send(pathTo(key), undefined)
      } else if (choice === 1 && child.text) {
        child.text = newLeaf().text
        send(pathTo(key), child.text)
      } else if (choice === 2 && lists && !child.text) {
        node.map.set(key, newLeaf())
        send(pathTo(key), node.map.get(key).text)
      } else if (child.map) editMap(child, pathTo(key), send)
      else if (child.list) editList(child, pathTo(key), send)
    }
    for (const key of several(0, newKey).filter((each) => !old.has(each) && !node.map.has(each))) {
      const child = below(2) === 0 && !(sections && path.length === 0) ? newLeaf() : value(path.length + 1)
      if (node.map.has(key)) continue
      node.map.set(key, child)
      if (!child.map) send(pathTo(key), plainOf(child))
      else for (const [name, each] of child.map) send([...pathTo(key), name], plainOf(each))
    }
  }

  editMap(root, [], (path, value) => edits.splice(below(edits.length + 1), 0, { path, value }))
  return { text, edits, root }
}

/** The comments of `before` that belong to a node of the tree, but are no longer on it in `after`. */
export function strayComments(before, after, root) {
  const stray = []
  const lines = after.split(/\r?\n/)
  const visit = (node, key) => {
    const word = (node.text ?? node.map?.get('name')?.text)?.match(/v\d+v/)[0]
    for (const place of ['about', 'beside']) {
      const comment = `${place} ${node.id}.`
      if (!before.includes(comment)) continue
      const at = lines.findIndex((line) => line.includes(comment))
      const owner = lines[place === 'about' ? at + 1 : at] ?? ''
      // The name of a table or block is on a later line than its start.
      const found = (node.text ? owner : lines.slice(at + 1).join()).match(/v\d+v/)?.[0]
      if (at < 0 || (word ? found !== word : !owner.includes(key))) stray.push(comment)
    }
    for (const [name, child] of node.map ?? node.list?.entries() ?? []) visit(child, name)
  }
  visit(root, '')
  return stray
}
