import {
  createCipheriv,
  createHmac,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
  randomBytes,
} from 'node:crypto'

const BECH32 = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'
const GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3]

function bech32(prefix: string, bytes: Buffer): string {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('')
  const words = (bits.match(/.{1,5}/g) ?? []).map((word) => Number.parseInt(word.padEnd(5, '0'), 2))
  const codes = [...Buffer.from(prefix)]
  let sum = 1
  for (const word of [
    ...codes.map((code) => code >> 5),
    0,
    ...codes.map((code) => code & 31),
    ...words,
    0,
    0,
    0,
    0,
    0,
    0,
  ]) {
    const top = sum >> 25
    sum = GENERATOR.reduce(
      (next, term, bit) => ((top >> bit) & 1 ? next ^ term : next),
      ((sum & 0x1ffffff) << 5) ^ word,
    )
  }
  const checksum = [25, 20, 15, 10, 5, 0].map((shift) => ((sum ^ 1) >> shift) & 31)
  return `${prefix}1${[...words, ...checksum].map((word) => BECH32[word]).join('')}`
}

function raw(key: KeyObject): Buffer {
  return key.export({ format: 'der', type: key.type === 'public' ? 'spki' : 'pkcs8' }).subarray(-32)
}

function derive(key: Buffer, salt: Buffer | string, info: string): Buffer {
  return Buffer.from(hkdfSync('sha256', key, salt, info, 32))
}

/** The nonce's last byte is 1 for the final chunk of a payload, and 0 for a wrapped key. */
function seal(key: Buffer, data: Buffer, lastByte: 0 | 1): Buffer {
  const cipher = createCipheriv('chacha20-poly1305', key, Buffer.alloc(12).fill(lastByte, 11), { authTagLength: 16 })
  return Buffer.concat([cipher.update(data), cipher.final(), cipher.getAuthTag()])
}

const unpadded = (bytes: Buffer) => bytes.toString('base64').replace(/=+$/, '')

/** Encrypts a short message in age's format for a new key, so that the program runs where `age` is not installed. */
export function encryptForNewKey(message: Buffer): { identity: string; recipient: string; armored: string } {
  const [owner, ephemeral] = [generateKeyPairSync('x25519'), generateKeyPairSync('x25519')]
  const [fileKey, nonce] = [randomBytes(16), randomBytes(16)]
  const shared = diffieHellman({ privateKey: ephemeral.privateKey, publicKey: owner.publicKey })
  const salt = Buffer.concat([raw(ephemeral.publicKey), raw(owner.publicKey)])
  const wrapped = seal(derive(shared, salt, 'age-encryption.org/v1/X25519'), fileKey, 0)
  const header = `age-encryption.org/v1\n-> X25519 ${unpadded(raw(ephemeral.publicKey))}\n${unpadded(wrapped)}\n---`
  const mac = createHmac('sha256', derive(fileKey, '', 'header'))
    .update(header)
    .digest()
  const payload = seal(derive(fileKey, nonce, 'payload'), message, 1)
  const lines = Buffer.concat([Buffer.from(`${header} ${unpadded(mac)}\n`), nonce, payload])
    .toString('base64')
    .replace(/.{1,64}/g, '$&\n')
  return {
    identity: bech32('age-secret-key-', raw(owner.privateKey)).toUpperCase(),
    recipient: bech32('age', raw(owner.publicKey)),
    armored: `-----BEGIN AGE ENCRYPTED FILE-----\n${lines}-----END AGE ENCRYPTED FILE-----\n`,
  }
}
