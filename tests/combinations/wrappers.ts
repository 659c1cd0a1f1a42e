import { cached, changeLayers, interpolate, mount, once, polled, remap, tolerant } from '@varve/core'
import { references } from '@varve/provider-secrets'

const same = (path) => path

function remapping(mapping) {
  const move = (path) => {
    const from = Object.keys(mapping).find((key) => `${path}.`.startsWith(`${key}.`))
    return from ? mapping[from] + path.slice(from.length) : path
  }
  return [(provider) => remap(provider, mapping), move]
}

/** Each wrapper, with the path at which it puts the value that it finds at a path. */
export const WRAPPERS = {
  mount: [(provider) => mount('m', provider), (path) => `m.${path}`],
  'remap into a section': remapping({ host: 'db.address' }),
  'remap out of a section': remapping({ 'db.pin': 'code' }),
  'remap of a secret name': remapping({ password: 'word' }),
  'remap of a section': remapping({ db: 'store' }),
  'remap that swaps': remapping({ host: 'db.user', 'db.user': 'host' }),
  tolerant: [tolerant, same],
  once: [once, same],
  cached: [cached, same],
  polled: [(provider) => polled(provider, 60_000), same],
  interpolate: [(provider) => interpolate(provider, { env: {} }), same],
  references: [(provider) => references(provider, { other: (reference) => reference }), same],
  changeLayers: [(provider) => changeLayers(provider, same), same],
}
