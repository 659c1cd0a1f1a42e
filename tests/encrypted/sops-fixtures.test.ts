// VARVE_SOPS_FIXTURES names a folder with checkouts of humphd/sops-age, fluxcd/kustomize-controller, Mic92/sops-nix
// and gibbz00/rops, each under its own name. They publish their test keys.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadConfig } from '@varve/core'
import { file } from '@varve/provider-file'
import { sops } from '@varve/provider-sops'
import { describe, expect, it } from 'vitest'
import { scratch } from '../support/helpers.js'

const FOLDER = process.env.VARVE_SOPS_FIXTURES
const FLUX = 'kustomize-controller/internal/controller/testdata/sops'
const NIX = 'sops-nix/pkgs/sops-install-secrets/test-assets'
const ROPS = 'rops/crates/lib/tests/sops_references'
const KEY_FILES = [
  'sops-age/key.txt',
  `${FLUX}/keys/age.txt`,
  `${FLUX}/keys/age-global.txt`,
  `${FLUX}/keys/age-pq.txt`,
  `${NIX}/age-keys.txt`,
  'rops/crates/lib/src/integration/age.rs',
]
const FLUX_FILES = [
  'global/secret.yaml',
  'envs/env.env',
  'files/file.txt',
  'component/env.env',
  'remote/env.env',
  'algorithms/age-pq.yaml',
  'algorithms/age.yaml',
  'patches/merge1.yaml',
  'patches/merge2.yaml',
]
const ROPS_NAMES = [
  'example',
  'empty_value',
  'encrypted_suffix',
  'encrypted_regex',
  'unencrypted_suffix',
  'unencrypted_regex',
  'mac_only_encrypted',
]

async function decrypted(name) {
  const keys = KEY_FILES.flatMap((each) => readFileSync(join(FOLDER, each), 'utf8').match(/AGE-SECRET-KEY-[\w-]+/g))
  const env = { HOME: scratch()(), SOPS_AGE_KEY: keys.join('\n') }
  const provider = file(join(FOLDER, name), name.endsWith('.txt') ? { format: 'json' } : {})
  return (await loadConfig({ providers: [sops(provider, { env })] })).values
}

describe.skipIf(!FOLDER)('files that sops wrote (needs VARVE_SOPS_FIXTURES)', () => {
  it.each([
    ...['yaml', 'json', 'env'].map((format) => `sops-age/tests/data/secret.enc.${format}`),
    ...FLUX_FILES.map((name) => `${FLUX}/${name}`),
    `${NIX}/secrets.yaml`,
  ])('decrypts %s and matches its MAC', async (name) => {
    const values = await decrypted(name)
    expect(values).not.toEqual({})
    expect(JSON.stringify(values)).not.toMatch(/ENC\[|lastmodified/)
  })

  it.each(ROPS_NAMES)('reads age_%s as its plaintext twin', async (name) => {
    const twin = await loadConfig({ providers: [file(join(FOLDER, ROPS, `age_${name}_plaintext.yaml`))] })
    expect(await decrypted(`${ROPS}/age_${name}.yaml`)).toEqual(twin.values)
  })
})
