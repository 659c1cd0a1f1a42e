import { aesKey, CURVE, crypto, NONCE_BYTES, POINT_BYTES, PREFIX, sharedPoint, uncompressed } from '../cipher.js'

/** Undefined if the public key is malformed. */
export function encrypt(text: string, publicKey: string): string | undefined {
  let recipient: Buffer
  try {
    recipient = uncompressed(Buffer.from(publicKey, 'hex'))
  } catch {
    return undefined
  }
  if (recipient.length !== POINT_BYTES) return undefined
  const own = crypto().createECDH(CURVE)
  const ephemeral = own.generateKeys()
  const nonce = crypto().randomBytes(NONCE_BYTES)
  const cipher = crypto().createCipheriv('aes-256-gcm', aesKey(ephemeral, sharedPoint(own, recipient)), nonce)
  const data = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()])
  return PREFIX + Buffer.concat([ephemeral, nonce, cipher.getAuthTag(), data]).toString('base64')
}
