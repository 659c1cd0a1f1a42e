import { rmSync } from 'node:fs'
import { inspect } from 'node:util'
import { loadConfig } from '@varve/core'
import { stringifyConfig } from '@varve/provider-file'
import { param, parameters } from '@varve/schema'
import { fail } from '@varve/tree'
import { jsonSchema } from '@varve/validator-ajv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { FORMATS } from '../support/formats.js'
import { scratch } from '../support/helpers.js'
import { PASSWORD, PIN, SOURCES } from './sources.js'
import { WRAPPERS } from './wrappers.js'

const KEYS = ['host', 'password', 'db.user', 'db.pin', 'copy', 'added', 'db.added']

/** Builds nested declarations from paths. */
function declare(paths, leaf, section, above = '') {
  const keys = [...new Set(paths.map((path) => path.split('.')[0]))]
  const fields = keys.map((key) => {
    const below = paths.flatMap((path) => (path.startsWith(`${key}.`) ? path.slice(key.length + 1) : []))
    return [key, below.length > 0 ? declare(below, leaf, section, `${above}${key}.`) : leaf(above + key)]
  })
  return section(Object.fromEntries(fields), above)
}

const asIs = (fields) => fields

/** Each gives the options that declare some paths, of which `pin`, if it is given, is secret. */
const SCHEMAS = {
  none: (_, pin) => ({ secrets: pin ? [pin] : [] }),
  defaults: (paths, pin) => ({ defaults: declare(paths, () => 'unset', asIs), secrets: pin ? [pin] : [] }),
  parameters(paths, pin) {
    const leaf = (path) => (path === pin ? param.string('Key').sensitive() : param.string('Key')).optional()
    return { schema: parameters(declare(paths, leaf, asIs)) }
  },
  zod(paths, pin) {
    const leaf = (path) =>
      z
        .string()
        .meta({ writeOnly: path === pin })
        .optional()
    return { schema: declare(paths, leaf, (fields, above) => (above ? z.object(fields).optional() : z.object(fields))) }
  },
  ajv(paths, pin) {
    const leaf = (path) => ({ type: 'string', writeOnly: path === pin })
    return { schema: jsonSchema(declare(paths, leaf, (properties) => ({ type: 'object', properties }))) }
  },
}

const QUOTE = `${PIN} and ${JSON.stringify(PASSWORD)} in ${encodeURIComponent(PASSWORD)}`

/** How another provider misbehaves. */
const NOISES = {
  quiet() {},
  throws() {
    throw new Error(QUOTE)
  },
  fails: () => fail('denied', QUOTE),
  warns: ({ warn }) => warn(QUOTE),
}

const path = fc.record({ key: fc.constantFrom(...KEYS), form: fc.constantFrom('final', 'final', 'own', 'section') })
const operation = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      save: path,
      value: fc.constantFrom('new', 'a: b # c', '${x}', 'invalid', undefined),
      via: fc.constantFrom('inner', 'outer', 'name'),
    }),
  },
  fc.record({ set: fc.constantFrom('new', 'invalid', undefined) }),
  fc.record({ noise: fc.constantFrom(...Object.keys(NOISES)) }),
  fc.constant({ corrupt: true }),
)
const combination = fc.record({
  source: fc.constantFrom(...Object.keys(SOURCES)),
  wrappers: fc.uniqueArray(fc.constantFrom(...Object.keys(WRAPPERS)), { maxLength: 3 }),
  schema: fc.constantFrom(...Object.keys(SCHEMAS)),
  firstNoise: fc.constantFrom(...Object.keys(NOISES)),
  operations: fc.array(operation, { minLength: 1, maxLength: 6 }),
})

/** One configuration under test, with all that it has printed, thrown or reported. */
class World {
  output = []
  noise = 'quiet'
  decoyWrites = 0

  constructor(drawn, at) {
    this.source = SOURCES[drawn.source](at)
    this.wrappers = drawn.wrappers.map((name) => WRAPPERS[name])
    const pin = this.source.marksPin ? undefined : this.finalPath('db.pin')
    this.declarations = SCHEMAS[drawn.schema](KEYS.map(this.finalPath), pin)
  }

  finalPath = (own) => this.wrappers.reduce((each, [, move]) => move(each), own)

  note = (...things) => void this.output.push(...things)

  async open() {
    const inner = this.source.create()
    const outer = this.wrappers.reduce((provider, [wrap]) => wrap(provider), inner)
    const decoy = { name: inner.name, unnamed: true, load: () => ({}), write: async () => void this.decoyWrites++ }
    const noisy = { name: 'noisy', load: (context) => NOISES[this.noise](context) ?? {} }
    const config = await loadConfig({
      ...this.declarations,
      unknownKeys: 'allow',
      providers: [decoy, outer, noisy],
      validate(values) {
        if (JSON.stringify(values).includes('invalid')) throw new Error(JSON.stringify(values))
      },
      onWarning: this.note,
      onError: this.note,
    })
    config.onChange(this.note)
    config.onChange([], (values, previous) => {
      throw new Error(JSON.stringify([values, previous]))
    })
    return { config, targets: { inner, outer, name: `${inner.name}#2` } }
  }

  look(config) {
    this.note(config, config.values, config.copy(), config.explain(), config.status(), config.warnings)
    this.note(JSON.stringify(config), stringifyConfig(config, FORMATS.json))
    for (const key of config.keys()) {
      try {
        config.int(key)
      } catch (error) {
        this.note(error)
      }
    }
  }
}

/** The values that a source gives, by path. */
function leavesOf(config) {
  return Object.fromEntries(
    Object.entries(config.flat()).filter(([, value]) => typeof value === 'string' && value !== 'unset'),
  )
}

async function trySave(world, { config, targets }, { save: { key, form }, value: drawn, via }) {
  const value = form === 'section' ? undefined : drawn
  const final = world.finalPath(key)
  const asked = { final, own: key, section: final.replace(/\.\w+$/, '') }[form]
  const [state, before] = [world.source.state(), leavesOf(config)]
  const isSaved = await config.save(targets[via], { [asked]: value }).then(() => true, world.note)
  expect([world.decoyWrites, world.source.isIntact?.() ?? true]).toEqual([0, true])
  if (!isSaved) {
    expect([world.source.state(), leavesOf(config)]).toEqual([state, before])
    return false
  }
  // A YAML alias follows its anchor.
  const isOther = ([each]) => !`${each}.`.startsWith(`${asked}.`) && each !== world.finalPath('copy')
  const others = (leaves) => Object.fromEntries(Object.entries(leaves).filter(isOther))
  // A delete uncovers what is imported.
  const imported = Object.entries(world.source.imported ?? {}).map(([own, text]) => [world.finalPath(own), text])
  const isAsked = ([each]) => `${each}.`.startsWith(`${asked}.`)
  const wanted = value === undefined ? Object.fromEntries(imported.filter(isAsked)) : { [asked]: value }
  const fresh = (await world.open()).config
  for (const each of [config, fresh]) {
    const leaves = leavesOf(each)
    expect([Object.fromEntries(Object.entries(leaves).filter(isAsked)), others(leaves)]).toEqual([
      wanted,
      others(before),
    ])
  }
  await fresh.close()
  return true
}

async function run(drawn, at, counts) {
  const world = new World(drawn, at)
  world.noise = drawn.firstNoise
  await world.open().then(({ config }) => [world.look(config), config.close()][1], world.note)
  world.noise = 'quiet'
  const opened = await world.open()
  const { config } = opened
  expect([config.get(world.finalPath('password')), config.get(world.finalPath('db.pin'))]).toEqual([PASSWORD, PIN])

  let isBroken = false
  for (const each of drawn.operations) {
    if (each.save && isBroken) {
      await config.save(opened.targets[each.via], { [world.finalPath(each.save.key)]: each.value }).catch(world.note)
    } else if (each.save) {
      counts[(await trySave(world, opened, each)) ? 'saved' : 'refused']++
    } else if ('set' in each) {
      const overridden = world.finalPath('db.pin')
      await Promise.resolve()
        .then(() => config.set(overridden, each.set))
        .catch(world.note)
      world.look(config)
      config.unset(overridden)
    } else {
      if (each.corrupt) world.source.corrupt()
      isBroken ||= each.corrupt
      world.noise = each.noise ?? 'quiet'
      await config.reload().catch(world.note)
      world.noise = 'quiet'
    }
    world.look(config)
  }
  await config.close()
  const text = inspect(world.output, { depth: 20, maxStringLength: null, maxArrayLength: null })
  expect(text.match(/.*(qzxjvk|vkqzwx|wq\W+(2F)?pz).*/)?.[0]).toBeUndefined()
}

it('prints no secret, and saves only what was asked, for any source, wrappers, schema and operations', async () => {
  const at = scratch()
  const counts = { saved: 0, refused: 0 }
  await fc.assert(
    fc.asyncProperty(combination, (drawn) => {
      rmSync(at('case'), { recursive: true, force: true })
      return run(drawn, (name = '') => at(`case/${name}`), counts)
    }),
  )
  expect(Math.min(counts.saved, counts.refused)).toBeGreaterThan(50)
})
