import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { loadConfig } from '@varve/core'
import { file, fromText } from '@varve/provider-file'
import { sops } from '@varve/provider-sops'
import { checkProvider } from '@varve/testkit'
import { beforeAll, describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, put, scratch, watched } from '../support/helpers.js'
import { expectHiddenEverywhere, varve } from './outputs.js'
import { ageKey, hasAge, sopsText } from './sops-writer.js'

const VALUES = {
  app: { title: CANARY, port: 80, ratio: 1.5, on: true, none: null, empty: '' },
  list: ['a', { 7: 'b' }],
  note_unencrypted: 'plain',
}

describe.skipIf(!hasAge)('sops (needs age)', () => {
  let key: ReturnType<typeof ageKey>
  beforeAll(() => {
    key = ageKey()
  })
  const open = (path, env = { SOPS_AGE_KEY: key.text }) => sops(file(path), { env: { HOME: scratch()(), ...env } })
  const stored = (change = (text) => text) => scratch({ 's.yaml': change(sopsText(VALUES, key.recipient)) })('s.yaml')

  it.each(['yaml', 'json'])('decrypts %s with its types and lines, and no warning', async (format) => {
    const at = scratch({ [`s.${format}`]: sopsText(VALUES, key.recipient, format) })
    const { config, warnings } = await watched(loadConfig, { providers: [open(at(`s.${format}`))] })
    expect([config.values, warnings]).toEqual([VALUES, []])
    expect(config.explain('app.port').origin.range.start.line).toBe(format === 'yaml' ? 3 : 4)
    expect(config.explain('note_unencrypted').value).toBe('plain')
  })

  it('decrypts .env in the order of its lines, where quotes are data', async () => {
    const values = { A__X: '1', B: 'two\nlines', A__Y: '3', q_unencrypted: '"a\nb"' }
    const at = scratch({ 's.env': sopsText(values, key.recipient, 'env') })
    const config = await loadConfig({ providers: [open(at('s.env'))] })
    expect(config.values).toEqual({ a: { x: '1', y: '3' }, b: 'two\nlines', q_unencrypted: '"a\nb"' })
  })

  it.each([
    ['SOPS_AGE_KEY_FILE', (at) => at('my keys')],
    ['SOPS_AGE_KEY_CMD', (at) => `cat "${at('my keys')}"`],
    ['XDG_CONFIG_HOME', (at) => at()],
  ])('finds the key by %s', async (name, value) => {
    const at = scratch({ 'my keys': ageKey().text + key.text, 'sops/age/keys.txt': key.text })
    const config = await loadConfig({ providers: [open(stored(), { PATH: process.env.PATH, [name]: value(at) })] })
    expect(config.values).toEqual(VALUES)
  })

  it.each([
    ['no key', () => ({}), 'no_private_key'],
    ['a key where its path belongs', () => ({ SOPS_AGE_KEY_FILE: key.text }), 'no_private_key'],
    ['another key', () => ({ SOPS_AGE_KEY: ageKey().text }), 'wrong_private_key'],
    ['a malformed key', () => ({ SOPS_AGE_KEY: `${key.text.trim()}X` }), 'wrong_private_key'],
  ])('refuses %s, and quotes none', async (_, env, code) => {
    const error = await failure(loadConfig({ providers: [open(stored(), env())] }))
    expect(error.code).toBe(code)
    expect(inspect(error, { depth: 9 })).not.toMatch(/AGE-SECRET-KEY/i)
  })

  it.each([
    ['a changed value', 'data:', 'data:AAAA', 'bad_ciphertext', 'app.title'],
    ['a renamed value', 'title:', 'other:', 'bad_ciphertext', 'app.other'],
    ['an added value', /^/, `extra: ${CANARY}\n`, 'not_encrypted', 'extra'],
    ['a removed value', /^ +port:.*\n/m, '', 'mac_mismatch', 'removed'],
    ['a changed plain value', ': plain', ': other', 'mac_mismatch', 'plain'],
    ['a changed date', '2024-01', '2025-01', 'mac_mismatch', 'lastmodified'],
    ['a file with no metadata', /^sops:.*/ms, '', 'not_encrypted', 'metadata'],
    ['a file for PGP', ' age:', ' pgp:', 'unsupported', 'PGP'],
    ['a file for a cloud key', ' age:', ' kms:', 'unsupported', 'AWS KMS'],
    ['several key groups', /^sops:/m, 'sops:\n  key_groups: [{}, {}]', 'unsupported', 'Shamir'],
  ])('refuses %s', async (_, from, to, code, words) => {
    const error = await failure(loadConfig({ providers: [open(stored((text) => text.replace(from, to)))] }))
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)])
    expectNoCanary(error)
  })

  it('is read-only, and empty for an optional file that is absent', async () => {
    const provider = sops(file(scratch()('none.yaml'), { optional: true }))
    expect([provider.write, (await loadConfig({ providers: [provider] })).values]).toEqual([undefined, {}])
  })

  it.each(['yaml', 'json', 'env'])('warns of %s that is read without it, in the command too', async (format) => {
    const at = scratch({ [`s.${format}`]: sopsText({ title: CANARY }, key.recipient, format) })
    const { warnings } = await watched(loadConfig, { providers: [file(at(`s.${format}`))] })
    expect(warnings.map(({ code }) => code)).toEqual(['still_encrypted'])
    const { stdout, stderr } = varve(`explain -f s.${format}`, at(), { SOPS_AGE_KEY: key.text })
    expect(stderr).toContain('SOPS encrypted this file')
    expectNoCanary([warnings, stdout, stderr])
  })

  it.each(['yaml', 'json', 'env'])('refuses to save to %s that is read without it', async (format) => {
    const text = sopsText({ title: 'a' }, key.recipient, format)
    const path = scratch({ [`s.${format}`]: text })(`s.${format}`)
    const { config } = await watched(loadConfig, { providers: [file(path, { name: 'plain' })] })
    await expect(config.save('plain', { title: CANARY })).rejects.toMatchObject({ code: 'cannot_save' })
    expect(readFileSync(path, 'utf8')).toBe(text)
  })

  it.each([
    ['s.yaml', ''],
    ['s.yaml', '# nothing'],
    ['s.json', '{}'],
    ['s.env', ''],
  ])('refuses %s that was emptied to %j', async (name, text) => {
    const providers = [open(scratch({ [name]: text })(name))]
    await expect(loadConfig({ providers })).rejects.toMatchObject({ code: 'not_encrypted' })
  })

  it('refuses a prefix that leaves nothing', async () => {
    const path = scratch({ 's.env': sopsText({ title: 'a' }, key.recipient, 'env') })('s.env')
    const providers = [sops(file(path, { prefix: 'APP' }), { env: { SOPS_AGE_KEY: key.text } })]
    await expect(loadConfig({ providers })).rejects.toMatchObject({ code: 'not_encrypted' })
  })

  it('warns of text in memory that is read without it', async () => {
    const { warnings } = await watched(loadConfig, { providers: [fromText(sopsText(VALUES, key.recipient), 'yaml')] })
    expect(warnings.map(({ code }) => code)).toEqual(['still_encrypted'])
  })

  it('drops a comment that became an item of a list', async () => {
    const comment = 'list:\n  - ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:comment]'
    const config = await loadConfig({ providers: [open(stored((text) => text.replace('list:', comment)))] })
    expect(config.values).toEqual(VALUES)
  })

  it('checks one MAC over several documents', async () => {
    const path = stored((text) => text.replace(/^list:/m, () => `${/^sops:.*/ms.exec(text)[0]}---\nlist:`))
    const env = { HOME: scratch()(), SOPS_AGE_KEY: key.text }
    const config = await loadConfig({ providers: [sops(file(path, { document: 'merge' }), { env })] })
    expect(config.values).toEqual(VALUES)
  })

  it('shows a decrypted value in no output', () => {
    const path = stored()
    return expectHiddenEverywhere(() => open(path))
  })

  it(
    'passes the test kit',
    () =>
      checkProvider((values) => {
        const path = scratch()('s.yaml')
        const update = (next) => put(path, sopsText(next, key.recipient))
        update(values)
        return { provider: open(path), update, corrupt: (text = 'a: [') => put(path, text) }
      }),
    30_000,
  )
})
