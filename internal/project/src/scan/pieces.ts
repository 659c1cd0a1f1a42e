import { isWorthSearching } from './worth.js'

/** A longer secret is looked for only in pieces, which keeps each pattern small. */
const LONGEST_WHOLE = 128
const PIECE_LENGTH = 64

/** What a long secret shares with harmless text: certificates, the start of a JWT or an OpenSSH key, and addresses. */
const SHARED =
  /-----BEGIN (?:CERTIFICATE|[A-Z ]*PUBLIC KEY)-----[^-]*|eyJ[\w-]+\.eyJ[\w-]+\.|b3BlbnNzaC1rZXktdjE[\w+/]*|:\/\/[^\s"']*|\\[nr]/g
const RANDOM_RUN = /[\w+/-]{32,}/g

/** The last piece overlaps the one before, so that none is short enough to occur by chance. */
function cut(text: string, length: number): string[] {
  const characters = [...text]
  return Array.from({ length: Math.ceil(characters.length / length) }, (_, index) => {
    const start = Math.max(0, Math.min(index * length, characters.length - length))
    return characters.slice(start, start + length).join('')
  })
}

/** The parts of a secret to look for. Finding any one of them is a leak. */
export function piecesOf(secret: string): string[] {
  const isLong = secret.length > LONGEST_WHOLE
  if (!isLong && !secret.includes('\n')) return [secret]
  const runs = (secret.replace(SHARED, ' ').match(RANDOM_RUN) ?? []).filter((run) => /\d|[a-z][A-Z]/.test(run))
  const pieces = runs.flatMap((run) => cut(run, PIECE_LENGTH)).filter(isWorthSearching)
  return isLong && pieces.length > 0 ? pieces : [...cut(secret, LONGEST_WHOLE), ...pieces]
}
