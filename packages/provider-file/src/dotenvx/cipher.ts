// dotenvx's cipher: ECIES on secp256k1, with HKDF-SHA-256 and AES-256-GCM.
import type { ECDH } from 'node:crypto'

export const PREFIX = 'encrypted:'

export const CURVE = 'secp256k1'
export const POINT_BYTES = 65
export const NONCE_BYTES = 16
const TAG_BYTES = 16
const KEY_BYTES = 32
/** The first byte of a compressed point, for an even and an odd Y. */
const EVEN = 2
const ODD = 3
/** The number of points on the curve. */
const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n

export const crypto = (): typeof import('node:crypto') => process.getBuiltinModule('node:crypto')

export function uncompressed(point: Buffer): Buffer {
  return crypto().ECDH.convertKey(point, CURVE, undefined, undefined, 'uncompressed') as Buffer
}

function pairOf(privateKey: string): ECDH {
  const pair = crypto().createECDH(CURVE)
  pair.setPrivateKey(privateKey, 'hex')
  return pair
}

export function aesKey(ephemeral: Buffer, shared: Buffer): Buffer {
  return Buffer.from(crypto().hkdfSync('sha256', Buffer.concat([ephemeral, shared]), '', '', KEY_BYTES))
}

const integer = (bytes: Buffer): bigint => BigInt(`0x${bytes.toString('hex')}`)
const xOf = (point: Buffer): bigint => integer(point.subarray(1, 1 + KEY_BYTES))
const yOf = (point: Buffer): bigint => integer(point.subarray(1 + KEY_BYTES))

/** The prime of the curve's field, 2²⁵⁶ - 2³² - 977. A bundler can drop a literal, but not a calculation. */
const PRIME = 0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2fn

/**
 * The whole point kP, of which Node gives only X. Of the two points with that X, it is the one that gives the X of
 * (k+1)P when P is added. By the chord rule, (x1 + x2 + x3)(x2 - x1)² = (y2 - y1)².
 */
export function sharedPoint(own: ECDH, other: Buffer): Buffer {
  const x = own.computeSecret(other)
  const next = (integer(own.getPrivateKey()) + 1n) % ORDER
  const sumX = integer(pairOf(next.toString(16).padStart(2 * KEY_BYTES, '0')).computeSecret(other))
  const even = uncompressed(Buffer.concat([Buffer.of(EVEN), x]))
  const left = (xOf(even) + xOf(other) + sumX) * (xOf(even) - xOf(other)) ** 2n
  const right = (yOf(even) - yOf(other)) ** 2n
  return (left - right) % PRIME === 0n ? even : uncompressed(Buffer.concat([Buffer.of(ODD), x]))
}

/** The public key of a private one, or undefined if that is malformed. */
export function publicKeyOf(privateKey: string): string | undefined {
  try {
    return pairOf(privateKey).getPublicKey('hex', 'compressed')
  } catch {
    return undefined
  }
}

/** Undefined if the value is malformed, or is for another key. */
export function decrypt(value: string, privateKey: string): string | undefined {
  const bytes = Buffer.from(value.slice(PREFIX.length), 'base64')
  const tagStart = POINT_BYTES + NONCE_BYTES
  const dataStart = tagStart + TAG_BYTES
  const ephemeral = bytes.subarray(0, POINT_BYTES)
  try {
    const key = aesKey(ephemeral, sharedPoint(pairOf(privateKey), ephemeral))
    const nonce = bytes.subarray(POINT_BYTES, tagStart)
    const decipher = crypto().createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES })
    decipher.setAuthTag(bytes.subarray(tagStart, dataStart))
    return Buffer.concat([decipher.update(bytes.subarray(dataStart)), decipher.final()]).toString()
  } catch {
    return undefined
  }
}
