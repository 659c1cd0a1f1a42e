import { execFileSync, spawnSync } from 'node:child_process'
import { createCipheriv, createHash, randomBytes } from 'node:crypto'
import { yaml } from '@varve/provider-file/yaml'
import { fromPlain } from '@varve/tree'

export const hasAge = spawnSync('age', ['--version']).status === 0

export function ageKey() {
  const text = execFileSync('age-keygen', { encoding: 'utf8', stdio: 'pipe' })
  return { text, recipient: /age1\w+/.exec(text)[0] }
}

function seal(text, type, key, additionalData) {
  const iv = randomBytes(32)
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(Buffer.from(additionalData))
  const data = Buffer.concat([cipher.update(text), cipher.final()]).toString('base64')
  return `ENC[AES256_GCM,data:${data},iv:${iv.toString('base64')},tag:${cipher.getAuthTag().toString('base64')},type:${type}]`
}

function typeOf(value) {
  if (typeof value === 'number') return Number.isInteger(value) ? 'int' : 'float'
  return typeof value === 'boolean' ? 'bool' : 'str'
}

/** The text of a SOPS file. The public fixtures check the same reader against files that sops itself wrote. */
export function sopsText(values, recipient, format = 'yaml') {
  const key = randomBytes(32)
  const hash = createHash('sha512')
  const encrypt = (value, path) => {
    if (value === null || value === '') return value
    if (Array.isArray(value)) return value.map((item) => encrypt(item, path))
    if (typeof value === 'object')
      return Object.fromEntries(Object.entries(value).map(([name, child]) => [name, encrypt(child, [...path, name])]))
    const text = typeof value === 'boolean' ? { true: 'True', false: 'False' }[value] : String(value)
    hash.update(text)
    if (path.some((name) => name.endsWith('_unencrypted'))) return value
    return seal(text, typeOf(value), key, `${path.join(':')}:`)
  }
  const tree = encrypt(values, [])
  const lastmodified = '2024-01-02T03:04:05Z'
  const mac = seal(hash.digest('hex').toUpperCase(), 'str', key, lastmodified)
  const enc = execFileSync('age', ['--armor', '--recipient', recipient], { input: key }).toString()
  if (format === 'env') {
    const flat = { ...tree, sops_age__list_0__map_enc: enc, sops_lastmodified: lastmodified, sops_mac: mac }
    return Object.entries(flat)
      .map(([name, value]) => `${name}=${value.replaceAll('\n', '\\n')}\n`)
      .join('')
  }
  const whole = { ...tree, sops: { age: [{ recipient, enc }], lastmodified, mac } }
  return format === 'json' ? JSON.stringify(whole, null, 2) : yaml.stringify(fromPlain(whole))
}

/** Encrypts each `{{path|value}}` of a text in place, where SOPS would see that path, and adds the metadata. */
export function sopsTemplate(template, recipients, format) {
  const key = randomBytes(32)
  const hash = createHash('sha512')
  const body = template.replace(/\{\{(.*?)\|(.*?)\}\}/gs, (_, path, value) => {
    hash.update(value)
    return path.includes('_unencrypted') ? value : seal(value, 'str', key, `${path}:`)
  })
  const lastmodified = '2024-01-02T03:04:05Z'
  const mac = seal(hash.digest('hex').toUpperCase(), 'str', key, lastmodified)
  const age = recipients.map((recipient) => ({
    recipient,
    enc: execFileSync('age', ['--armor', '--recipient', recipient], { input: key }).toString(),
  }))
  if (format === 'yaml') return `${body}\nsops: ${JSON.stringify({ age, lastmodified, mac })}\n`
  const keys = age.flatMap((entry, index) =>
    Object.entries(entry).map(([name, text]) => `sops_age__list_${index}__map_${name}=${text.replaceAll('\n', '\\n')}`),
  )
  return [body, ...keys, `sops_lastmodified=${lastmodified}`, `sops_mac=${mac}`, ''].join('\n')
}
