/** The names of each built-in format, its usual one first, in the order that a search tries them. */
export const FORMAT_FAMILIES = [
  ['json', 'jsonc'],
  ['json5'],
  ['yaml', 'yml'],
  ['toml'],
  ['ini', 'cfg', 'conf', 'cnf'],
  ['properties', 'props', 'prop'],
  ['hcl'],
  ['env', 'dotenv'],
] as const

type Name = (typeof FORMAT_FAMILIES)[number][number]

/** The format of a file with this name, if it has one of `extensions` or is a `.env.*` or `.npmrc` file. */
export function formatOfFileName(fileName: string, extensions: readonly Name[]): Name | undefined {
  const name = fileName.toLowerCase()
  const extension = name.includes('.') ? name.split('.').pop() : undefined
  const known = extensions.find((each) => each === extension)
  if (known) return known
  if (name.startsWith('.env.')) return 'env'
  return name === '.npmrc' ? 'ini' : undefined
}
