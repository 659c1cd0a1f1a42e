import { type ConfigNode, fail, type Origin } from '@varve/tree'
import { armor, Decrypter } from 'age-encryption'
import { askCommand, type Finding, findIdentities, type KeySearch } from './identities.js'
import { fieldsOf } from './metadata.js'

const OTHER_KEYS: Readonly<Record<string, string>> = {
  pgp: 'PGP',
  kms: 'AWS KMS',
  gcp_kms: 'Google Cloud KMS',
  azure_kv: 'Azure Key Vault',
  hc_vault: 'Vault',
  hckms: 'Huawei Cloud KMS',
}

/** A copy of the data key that is encrypted for one age recipient. */
interface Envelope {
  readonly recipient: string
  readonly armored: string
}

function envelopesIn(metadata: ConfigNode, origin: Origin): Envelope[] {
  const groups = fieldsOf(metadata).key_groups?.children() ?? []
  if (groups.length > 1) fail('unsupported', 'the data key is split between several key groups (Shamir)', '', origin)
  const group = groups[0] ?? metadata
  const envelopes = (group.child('age')?.children() ?? []).map((entry) => ({
    recipient: String(entry.getValue('recipient') ?? ''),
    armored: String(entry.getValue('enc')),
  }))
  if (envelopes.length > 0) return envelopes
  const others = Object.entries(OTHER_KEYS).filter(([field]) => group.child(field)?.children().length)
  const kinds = others.map(([, name]) => name).join(' and ') || 'no known kind of key'
  return fail('unsupported', `the file is encrypted for ${kinds}; add an age recipient to read it`, '', origin)
}

/** The library's errors may quote a key, so none is passed on. */
function addIdentity(decrypter: Decrypter, identity: string): boolean {
  try {
    decrypter.addIdentity(identity)
    return true
  } catch {
    return false
  }
}

async function open(envelopes: readonly Envelope[], findings: readonly Finding[]): Promise<Uint8Array | undefined> {
  const decrypter = new Decrypter()
  for (const identity of findings.flatMap(({ identities }) => identities)) addIdentity(decrypter, identity)
  for (const { armored } of envelopes) {
    try {
      return await decrypter.decrypt(armor.decode(armored))
    } catch {
      // It is for another recipient.
    }
  }
  return undefined
}

function refuse(findings: readonly Finding[], origin: Origin): never {
  const identities = findings.flatMap((finding) => finding.identities)
  const notes = [...new Set(findings.map(({ note }) => note))].join('; ')
  if (identities.length === 0) {
    const remedy = 'set SOPS_AGE_KEY, SOPS_AGE_KEY_FILE or SOPS_AGE_KEY_CMD'
    fail('no_private_key', `found no age key; ${remedy} (${notes})`, '', origin)
  }
  const malformed = identities.every((each) => addIdentity(new Decrypter(), each)) ? '' : ', and one is malformed'
  return fail('wrong_private_key', `no age key that was found opens this file${malformed} (${notes})`, '', origin)
}

/** The key that a file's values are encrypted with. */
export async function dataKeyOf(metadata: ConfigNode, search: KeySearch, origin: Origin): Promise<Uint8Array> {
  const envelopes = envelopesIn(metadata, origin)
  const findings = await findIdentities(search)
  let key = await open(envelopes, findings)
  for (const { recipient } of envelopes) {
    if (key) break
    const answers = await askCommand(recipient, search)
    findings.push(...answers)
    if (answers.length > 0) key = await open(envelopes, answers)
  }
  return key ?? refuse(findings, origin)
}
