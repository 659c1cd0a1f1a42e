import {
  cached,
  changeLayers,
  interpolate,
  loadConfig,
  memory,
  mount,
  polled,
  tolerant,
  wrapProvider,
} from '@varve/core'
import { env } from '@varve/provider-env'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { put, scratch } from '../support/helpers.js'

const NAMES = ['ALPHA', 'BETA', 'LINK', 'APP_ALPHA', 'APP_LINK', 'OTHER']
const PROFILES = ['development', 'production']
const FILES = ['.env', '.env.local', ...PROFILES.map((profile) => `.env.${profile}`)]
const DEFAULTS = { alpha: 'default', beta: 'default', link: 'default', line: 'default', direct: 'default' }

/** `invalidators` gets a function for each cache, which a reload is to bypass. */
const WRAPPERS = {
  none: (provider) => provider,
  changeLayers: (provider) => changeLayers(provider, (root) => root),
  mount: (provider) => mount([], provider),
  polled: (provider) => polled(provider, 60_000),
  tolerant: (provider) => tolerant(provider),
  cached(provider, invalidators) {
    const wrapped = cached(provider)
    invalidators.push(wrapped.invalidate)
    return wrapped
  },
  late: (provider) =>
    wrapProvider(provider, { load: (context) => Promise.resolve().then(() => provider.load(context)) }),
}

const word = fc.constantFrom('one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'bad')
const variables = (link) =>
  fc.record(Object.fromEntries(NAMES.map((name) => [name, name.endsWith('LINK') ? link : word])), { requiredKeys: [] })
const entries = variables(fc.oneof(word, fc.constant('to-${ALPHA:-none}')))
const wrapper = fc.constantFrom(...Object.keys(WRAPPERS))
const setup = fc.record({
  real: fc.oneof(fc.constant({}), variables(word)),
  files: fc.record(Object.fromEntries(FILES.map((name) => [name, entries]))),
  populate: fc.boolean(),
  override: fc.boolean(),
  strict: fc.boolean(),
  prefix: fc.constantFrom(undefined, 'APP'),
  bind: fc.constantFrom(undefined, 'OTHER', 'BETA'),
  between: fc.boolean(),
  wrappers: fc.tuple(wrapper, wrapper, wrapper),
})
const step = fc.oneof(
  fc.record({ load: fc.constantFrom(...PROFILES) }),
  fc.record({ edit: fc.constantFrom(...FILES), entries }),
  fc.record({ reload: fc.nat() }),
  fc.record({ close: fc.nat() }),
)

/** What a process that has only the real variables gets, worked out without Varve. */
function fresh({ real, populate, override, prefix, bind, between, wrappers }, files, profile) {
  const written = { ...files['.env'], ...files['.env.local'], ...files[`.env.${profile}`] }
  const raw = override ? { ...real, ...written } : { ...written, ...real }
  const all = Object.fromEntries(
    Object.entries(raw).map(([name, text]) => [name, text.replace('${ALPHA:-none}', raw.ALPHA ?? 'none')]),
  )
  const isEntry = (name) => name in written && (override || !(name in real))
  const seen = populate ? all : real

  const values = { ...DEFAULTS }
  for (const key of ['alpha', 'beta', 'link']) {
    const name = key.toUpperCase()
    if (name in written) values[key] = all[name]
    if (between) values[key] = 'between'
    const names = [key === 'beta' && bind, `${prefix ? 'APP_' : ''}${name}`].filter((each) => each in all)
    const own = names.find((each) => !isEntry(each) || override) ?? names[0]
    if (own && !(own === name && isEntry(name))) values[key] = all[own]
  }
  values.line = seen.LINK ?? 'none'
  // Code that reads `process.env` by itself cannot know of a provider that has not loaded yet.
  if (wrappers[0] !== 'late') values.direct = seen.ALPHA ?? 'none'
  const populated = Object.fromEntries(Object.entries(all).filter(([name]) => populate && isEntry(name)))
  return { values, populated, isValid: values.alpha !== 'bad' }
}

function optionsFor({ populate, override, strict, prefix, bind, between, wrappers }, dir, mode, invalidators) {
  const wrap = (index, provider) => WRAPPERS[wrappers[index]](provider, invalidators)
  return {
    defaults: DEFAULTS,
    strict,
    unknownKeys: 'allow',
    providers: [
      wrap(0, dotenvFiles({ dir, mode, populate, override })),
      memory(between ? { alpha: 'between', beta: 'between', link: 'between' } : {}),
      wrap(1, interpolate(memory({ line: '${LINK:-none}' }))),
      { name: 'direct', load: () => (wrappers[0] === 'late' ? {} : { direct: process.env.ALPHA ?? 'none' }) },
      wrap(2, env({ prefix, bind: bind && { beta: bind } })),
    ],
    validate({ alpha }) {
      if (alpha === 'bad') throw new Error('alpha is bad')
    },
    onWarning() {},
  }
}

const present = () =>
  Object.fromEntries(NAMES.flatMap((name) => (name in process.env ? [[name, process.env[name]]] : [])))
const declared = (values) => Object.fromEntries(Object.keys(DEFAULTS).map((key) => [key, values[key]]))
const refusal = (error) => void expect(error.code).toBe('invalid_config')

async function run(given, steps, at) {
  const files = {}
  const write = (name, written) => {
    files[name] = written
    put(
      at(name),
      Object.entries(written)
        .map(([key, text]) => `${key}=${text}\n`)
        .join(''),
    )
  }
  for (const [name, written] of Object.entries(given.files)) write(name, written)
  /** The open configurations, of which the last is the one that was applied last. */
  let open = []
  let left = given.real

  for (const each of [{ load: PROFILES[0] }, ...steps]) {
    const chosen = open[(each.reload ?? each.close) % open.length]
    if (each.edit) write(each.edit, each.entries)
    if (each.load) {
      const invalidators = []
      const expected = fresh(given, files, each.load)
      const config = await loadConfig(optionsFor(given, at(), each.load, invalidators)).catch(refusal)
      expect(config !== undefined).toBe(expected.isValid)
      if (config) open.push({ config, profile: each.load, expected, invalidators })
    } else if (chosen && 'reload' in each) {
      const expected = fresh(given, files, chosen.profile)
      for (const invalidate of chosen.invalidators) invalidate()
      expect(await chosen.config.reload().then(() => true, refusal)).toBe(expected.isValid || undefined)
      if (expected.isValid) open = [...open.filter((other) => other !== chosen), { ...chosen, expected }]
    } else if (chosen) {
      await chosen.config.close()
      open = open.filter((other) => other !== chosen)
    }
    if (open.length > 0) left = Object.assign({}, given.real, ...open.map(({ expected }) => expected.populated))
    expect(present()).toEqual(left)
    for (const { config, expected } of open) expect(declared(config.values)).toEqual(expected.values)
  }
  for (const { config } of open) await config.close()
}

it('gives each load what a fresh process gets, and keeps process.env with the running configuration', async () => {
  const at = scratch()
  const original = process.env
  await fc.assert(
    fc.asyncProperty(setup, fc.array(step, { minLength: 4, maxLength: 12 }), async (given, steps) => {
      process.env = { ...given.real }
      try {
        await run(given, steps, at)
      } finally {
        process.env = original
      }
    }),
  )
})
