// Each source holds `host`, `password`, `db.user` and `db.pin`, and some hold a copy of a secret under `copy`.

import { readFileSync } from 'node:fs'
import { env } from '@varve/provider-env'
import { file, secretsDir } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { references } from '@varve/provider-secrets'
import { storeProvider } from '@varve/remote'
import { fromPlain } from '@varve/tree'
import { FORMATS } from '../support/formats.js'
import { put } from '../support/helpers.js'

/** Neither has the form of a secret. `password` is one by its name, and `db.pin` by a declaration or by its source. */
export const PASSWORD = 'qzxjvk wq/pz'
export const PIN = 'vkqzwx-jq'

const VALUES = { host: 'h', password: PASSWORD, db: { user: 'u', pin: PIN } }

/** `path` is the file that `corrupt` breaks, and whose text is the source's state. */
function onDisk(path, text, create, more) {
  put(path, text)
  const corrupt = () => put(path, `${readFileSync(path, 'utf8')}\n]} "${PASSWORD}\0`)
  return { create, state: () => readFileSync(path, 'utf8'), corrupt, ...more }
}

function fileIn(name) {
  return (at) => {
    const text = FORMATS[name].stringify(fromPlain(VALUES))
    const aliased = name === 'yaml' ? `${text.replace('password: ', 'password: &p ')}copy: *p\n` : text
    return onDisk(at('app'), aliased, () => file(at('app'), { format: FORMATS[name], anchors: 'follow' }))
  }
}

/** The top file has the secrets and overrides `host`. `db.user` is only in what it imports. */
function importing(at) {
  const base = 'host = "base"\n[db]\nuser = "u"\n'
  put(at('shared/base.toml'), base)
  put(at('shared/all.json'), '{ "$import": ["base.toml", { "path": "absent.ini", "optional": true }] }')
  const text = `$import: shared/all.json\nhost: h\npassword: ${PASSWORD}\ndb:\n  pin: ${PIN}\n`
  const top = onDisk(at('app.yaml'), text, () => file(at('app.yaml'), { imports: true }))
  const corrupt = () => put(at('shared/base.toml'), `${base}]} "${PASSWORD}\0`)
  const isIntact = () => readFileSync(at('shared/base.toml'), 'utf8') === base
  return { ...top, corrupt, isIntact, imported: { host: 'base', 'db.user': 'u' } }
}

/** The file has only references to the secrets. A broken vault quotes one. */
function referring(at) {
  let isBroken = false
  async function vault(reference) {
    if (reference === 'vault://db') return JSON.stringify({ pin: PIN })
    if (isBroken) throw new Error(`refused the login ${encodeURIComponent(PASSWORD)}`)
    return PASSWORD
  }
  const text = 'host: h\npassword: vault://password\ndb:\n  user: u\n  pin: vault://db#pin\n'
  return onDisk(at('app.yaml'), text, () => references(file(at('app.yaml')), { vault }), {
    marksPin: true,
    corrupt: () => (isBroken = true),
    isIntact: () => ![PASSWORD, PIN].some((secret) => readFileSync(at('app.yaml'), 'utf8').includes(secret)),
  })
}

function store() {
  const data = new Map(Object.entries({ 'a/host': 'h', 'a/password': PASSWORD, 'a/db/user': 'u', 'a/db/pin': PIN }))
  let revision = 1n
  let isBroken = false
  const backend = {
    kind: 'test',
    endpoints: [new URL('test:store')],
    async read() {
      if (isBroken) throw new Error(`refused the login ${encodeURIComponent(PASSWORD)}`)
      return {
        revision,
        entries: [...data].map(([key, text]) => ({ key, value: Buffer.from(text), revision: `${revision}` })),
      }
    },
    follow: ({ signal }) => new Promise((done) => signal.addEventListener('abort', done)),
    async commit(_, operations) {
      for (const { key, value } of operations) {
        if (value) data.set(key, Buffer.from(value).toString())
        else data.delete(key)
      }
      revision++
      return true
    },
  }
  const corrupt = () => {
    isBroken = true
  }
  return { create: () => storeProvider(backend, { prefix: 'a/' }), state: () => JSON.stringify([...data]), corrupt }
}

/**
 * Each takes a folder, and gives a way to make providers, the source's state as text, and a way to break it.
 * Some can tell whether what no save may touch is intact.
 */
export const SOURCES = {
  ...Object.fromEntries(Object.keys(FORMATS).map((name) => [name, fileIn(name)])),
  store,
  importing,
  referring,
  env(at) {
    const variables = { A_HOST: 'h', A_PASSWORD: PASSWORD, A_DB__USER: 'u', A_DB__PIN_FILE: at('pin') }
    const create = () => env({ prefix: 'A', env: variables, readFile: readFileSync })
    return onDisk(at('pin'), PIN, create, { marksPin: true, corrupt: () => (variables.A_DB__PIN_FILE = at('absent')) })
  },
  secretsDir(at) {
    for (const [name, text] of Object.entries({ host: 'h', password: PASSWORD, 'db.user': 'u' }))
      put(at(`s/${name}`), text)
    const corrupt = () => put(at('s/__proto__'), PASSWORD)
    return onDisk(at('s/db.pin'), PIN, () => secretsDir(at('s')), { marksPin: true, corrupt })
  },
  dotenvFiles(at) {
    const text = `HOST=h\nPASSWORD=${PASSWORD}\nDB__USER=u\nDB__PIN=${PIN}\nCOPY=<\${DB__PIN}>\n`
    return onDisk(at('.env'), text, () => dotenvFiles({ dir: at(), env: {} }))
  },
}
