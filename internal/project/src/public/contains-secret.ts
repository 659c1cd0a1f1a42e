import { isWorthSearching } from '../scan/worth.js'

/** A secret and the password in it, if it is a URL, each as it is and percent-encoded. */
function spellingsOf(secret: string): string[] {
  const password = URL.canParse(secret) ? new URL(secret).password : ''
  const texts = isWorthSearching(password) ? [secret, password] : [secret]
  return texts.flatMap((text) => [text, encodeURIComponent(text.toWellFormed())])
}

/** Decodes each run of base64 in a text, such as that of a Basic authorization header. */
function decodedFromBase64(text: string): string[] {
  const runs = text.match(/[\w+/-]{11,}/g) ?? []
  return runs.map((run) => {
    const usual = run.replaceAll('-', '+').replaceAll('_', '/')
    const bytes = atob(usual.length % 4 === 1 ? usual.slice(0, -1) : usual)
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))
  })
}

/** Gives a test of whether a text contains a secret: as it is, percent-encoded or in base64. */
export function secretTestFor(text: string): (secret: string) => boolean {
  const forms = [text, ...decodedFromBase64(text)]
  return (secret) => spellingsOf(secret).some((each) => forms.some((form) => form.includes(each)))
}
