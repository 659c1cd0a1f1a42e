import { isUtf8 } from 'node:buffer'
import { createDecipheriv } from 'node:crypto'

const CIPHERTEXT = /^ENC\[AES256_GCM,data:([^,]*),iv:([^,]+),tag:([^,]+),type:(\w+)\]$/
const TAG_BYTES = 16

export function looksEncrypted(value: unknown): value is string {
  return typeof value === 'string' && value.startsWith('ENC[')
}

export function isComment(value: unknown): boolean {
  return looksEncrypted(value) && value.endsWith(',type:comment]')
}

function typed(bytes: Buffer, type: string): unknown {
  if (!isUtf8(bytes)) return new Uint8Array(bytes)
  const text = bytes.toString()
  switch (type) {
    case 'str':
    case 'bytes':
    case 'time':
      return text
    case 'int':
      return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)
    case 'float':
      return Number(text.replace('Inf', 'Infinity'))
    case 'bool':
      return text.toLowerCase() === 'true'
    default:
      return undefined
  }
}

/** Undefined if the text is malformed, or was not encrypted with this key and this additional data. */
export function decryptValue(text: string, key: Uint8Array, additionalData: string): unknown {
  const [, data = '', iv = '', tag = '', type = ''] = CIPHERTEXT.exec(text) ?? []
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, Buffer.from(iv, 'base64'), { authTagLength: TAG_BYTES })
    decipher.setAAD(Buffer.from(additionalData)).setAuthTag(Buffer.from(tag, 'base64'))
    return typed(Buffer.concat([decipher.update(data, 'base64'), decipher.final()]), type)
  } catch {
    return undefined
  }
}

/** A number as Go writes it: the shortest digits, and never an exponent. */
function decimal(number: number): string {
  if (Object.is(number, -0)) return '-0'
  if (Math.abs(number) === Infinity) return number > 0 ? '+Inf' : '-Inf'
  const match = /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(String(number))
  if (!match) return String(number)
  const [, sign, first, rest = '', power] = match
  const exponent = Number(power)
  if (exponent > 0) return `${sign}${first}${rest.padEnd(exponent, '0')}`
  return `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`
}

/** What a value adds to the MAC. */
export function macInput(value: unknown): string | Uint8Array {
  if (value instanceof Uint8Array) return value
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  return typeof value === 'number' ? decimal(value) : String(value)
}
