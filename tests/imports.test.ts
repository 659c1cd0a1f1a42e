import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, posix } from 'node:path'
import { loadConfig } from '@varve/core'
import { file } from '@varve/provider-file'
import { fromPlain } from '@varve/tree'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { FORMATS } from './support/formats.js'
import { failure, put, scratch } from './support/helpers.js'

const quoted = JSON.stringify
const inline = (items) =>
  `"$import" = [${items.map((item) => (item.path ? `{ path = "${item.path}", optional = true }` : quoted(item))).join(', ')}]`
const flat = (items) =>
  items
    .map((item, index) =>
      item.path ? `$import.${index}.path=${item.path}\n$import.${index}.optional=true` : `$import.${index}=${item}`,
    )
    .join('\n')

/** How each format writes its imports. A `.env` file has none. */
const IMPORTS = {
  json: (items) => `"$import": ${quoted(items)},`,
  json5: (items) => `$import: ${quoted(items)},`,
  yaml: (items) => `$import: ${quoted(items.length === 1 ? items[0] : items)}`,
  toml: inline,
  hcl: inline,
  ini: (items) =>
    items
      .map((item, index) => `[$import.${index}]\npath = ${item.path ?? item}\noptional = ${Boolean(item.path)}`)
      .join('\n'),
  properties: flat,
}

/** In INI the imports are sections, which would take the keys after them. */
function joined(format, imports, body) {
  if (format === 'ini') return `${body}\n${imports}`
  return format.startsWith('json') ? `{\n${imports}${body.slice(1)}` : `${imports}\n${body}`
}

const COUNT = 6
const word = fc.constantFrom('a', 'b', 'c', 'd')
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true })
const list = fc.array(word, { minLength: 1, maxLength: 2 })
const content = fc.record({
  values: some({ host: word, tags: list, db: some({ user: word, hosts: list, pool: some({ min: word, max: word }) }) }),
  links: fc.array(fc.record({ step: fc.nat(COUNT), optional: fc.boolean() }), { maxLength: 3, size: 'max' }),
  isMissing: fc.constantFrom(...Array(7).fill(false), true),
})
const place = (formats) =>
  fc.record({ folder: fc.constantFrom('', 'sub/', 'sub/deep/', 'other/'), format: fc.constantFrom(...formats) })
const graph = fc.record({
  places: fc.tuple(place(Object.keys(IMPORTS)), ...Array(COUNT - 1).fill(place(Object.keys(FORMATS)))),
  contents: fc.array(content, { minLength: COUNT, maxLength: COUNT }),
  merge: some({ tags: fc.constant('append'), 'db.hosts': fc.constant('append'), db: fc.constant('replace') }),
  isDeclared: fc.boolean(),
})

const DEFAULTS = { last: '', host: '', tags: ['z'], db: { user: '', hosts: ['z'], pool: { min: '', max: '' } } }

/** Some files under `linked`, and under `listed` the same with blanks in place of their imports. */
class Files {
  contents = []
  writes = 0

  constructor({ places, contents, merge, isDeclared }, at) {
    Object.assign(this, { places, at, options: { merge, ...(isDeclared && { defaults: DEFAULTS }) } })
    for (const side of ['linked', 'listed']) rmSync(at(side), { recursive: true, force: true })
    for (const [index, each] of contents.entries()) this.write(index, each)
  }

  nameOf(index) {
    const { folder, format } = this.places[index]
    return `${folder}f${index}.${format === 'dotenv' ? 'env' : format}`
  }

  /** A file imports only those after it, so there is no circle. */
  importsOf(index) {
    const later = COUNT - 1 - index
    if (later === 0 || !IMPORTS[this.places[index].format]) return []
    return this.contents[index].links.map(({ step, optional }) => ({ target: index + 1 + (step % later), optional }))
  }

  write(index, drawn) {
    this.contents[index] = { ...drawn, isMissing: drawn.isMissing && index > 0 }
    const { folder, format } = this.places[index]
    const items = this.importsOf(index).map(({ target, optional }) => {
      const path = posix.relative(`/${folder}`, `/${this.nameOf(target)}`)
      return optional ? { path, optional } : path
    })
    const head = items.length > 0 ? IMPORTS[format](items) : ''
    // The key `last` shows the order of all the files, and which version of each was read.
    const body = FORMATS[format].stringify(fromPlain({ last: `w${this.writes++}`, ...writable(drawn.values, format) }))
    for (const [side, top] of Object.entries({ linked: head, listed: head.replace(/./g, ' ') })) {
      const path = this.at(`${side}/${this.nameOf(index)}`)
      if (this.contents[index].isMissing) {
        rmSync(path, { force: true })
        continue
      }
      put(this.at('next'), joined(format, top, body))
      mkdirSync(dirname(path), { recursive: true })
      renameSync(this.at('next'), path)
    }
  }

  /** The documented order, from the drawing alone. */
  walk() {
    const found = { order: [], isBroken: false, hasDiamond: false, hasSkipped: false, hasChain: false }
    const visit = (index, depth) => {
      found.hasChain ||= depth > 1
      for (const { target, optional } of this.importsOf(index)) {
        if (this.contents[target].isMissing) found[optional ? 'hasSkipped' : 'isBroken'] = true
        else if (found.order.includes(target)) found.hasDiamond = true
        else visit(target, depth + 1)
      }
      found.order.push(index)
    }
    visit(0, 0)
    return found
  }

  linked(more) {
    return { ...this.options, ...more, providers: [file(this.at(`linked/${this.nameOf(0)}`), { imports: true })] }
  }

  async expected() {
    const providers = this.walk().order.map((index) => file(this.at(`listed/${this.nameOf(index)}`)))
    return reportOf(await loadConfig({ ...this.options, providers }))
  }
}

/** Not every format can write an empty map, and two have numbered keys for a list. */
function writable(value, format) {
  if (typeof value === 'string' || (Array.isArray(value) && !['properties', 'dotenv'].includes(format))) return value
  const entries = Object.entries(value).map(([key, child]) => [key, writable(child, format)])
  return Object.fromEntries(entries.filter(([, child]) => Object.keys(child).length > 0))
}

/** The values, and for each its origin and what it overrides. */
function reportOf(config) {
  const located = ({ value, origin }) => [value, origin?.source?.replace(/^.*\b(linked|listed)\b/, ''), origin?.range]
  const paths = (value, path) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [path + key, ...paths(value[key], `${path}${key}.`)])
      : []
  const explained = paths(config.values, '')
    .sort()
    .map((path) => {
      const explanation = config.explain(path)
      return [path, located(explanation), explanation.shadowed.map(located)]
    })
  return { values: quoted(config.values), explained, warnings: config.warnings.map(({ code }) => code) }
}

const runs = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) })

it('gives what the same files give as providers, in the documented order', async () => {
  const at = scratch()
  const counts = { isBroken: 0, hasDiamond: 0, hasSkipped: 0, hasChain: 0 }
  await fc.assert(
    fc.asyncProperty(graph, async (drawn) => {
      const files = new Files(drawn, at)
      const found = files.walk()
      for (const name of Object.keys(counts)) if (found[name]) counts[name]++
      if (found.isBroken) {
        const { code, issues } = await failure(loadConfig(files.linked()))
        expect([code, issues[0].path, issues[0].origin.range.start.line > 0]).toEqual([
          'file_not_found',
          '$import',
          true,
        ])
        return
      }
      const expected = await files.expected()
      expect(reportOf(await loadConfig(files.linked()))).toEqual(expected)
    }),
    runs(0.5),
  )
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(5)
})

it('still does after each edit while watching, and keeps the last good values while an import is missing', async () => {
  const at = scratch()
  const edits = fc.array(fc.record({ choice: fc.nat(COUNT * 10), content }), { minLength: 4, maxLength: 4 })
  let reorderings = 0
  await fc.assert(
    fc.asyncProperty(graph, edits, async (drawn, edits) => {
      const files = new Files(drawn, at)
      fc.pre(!files.walk().isBroken)
      const config = await loadConfig(files.linked({ watch: true, onError() {} }))
      const hasIssues = () => config.status().providers.some(({ issues }) => issues?.length > 0)
      try {
        let expected = await files.expected()
        for (const { choice, content } of edits) {
          const { order } = files.walk()
          const named = [
            ...new Set([0, ...order.flatMap((index) => files.importsOf(index).map(({ target }) => target))]),
          ]
          const missing = named.filter((index) => files.contents[index].isMissing)
          const candidates = [...named, ...missing, ...missing]
          files.write(candidates[choice % candidates.length], content)
          const after = files.walk()
          if (`${after.order}` !== `${order}`) reorderings++
          if (!after.isBroken) expected = await files.expected()
          await expect.poll(() => [hasIssues(), reportOf(config)]).toEqual([after.isBroken, expected])
        }
      } finally {
        await config.close()
      }
    }),
    { ...runs(0.05), endOnFailure: true },
  )
  expect(reorderings).toBeGreaterThan(5)
})
