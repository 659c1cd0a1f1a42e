import { dependenciesOf, isPart, type Part } from './parts.js'

/** A place in a part where the data decides what else applies. `token` stands for it once it has been decided. */
type Fork =
  | { readonly token: unknown; readonly branches: readonly unknown[] }
  | { readonly token: unknown; readonly when: unknown; readonly met: unknown; readonly unmet?: unknown }

/** The tests of dependent schemas, which the document does not hold as parts. Shapes are told apart by their parts. */
const presenceTests = new Map<string, Part>()

function presenceOf(key: string): Part {
  const test = presenceTests.get(key) ?? { required: [key] }
  presenceTests.set(key, test)
  return test
}

export function forksOf(part: Part): Fork[] {
  const forks: Fork[] = []
  for (const branches of [part.anyOf, part.oneOf]) {
    if (Array.isArray(branches)) {
      forks.push({ token: branches, branches: branches.filter((branch) => branch !== false) })
    }
  }
  if (isPart(part.if)) forks.push({ token: part.if, when: part.if, met: part.then, unmet: part.else })
  for (const [key, dependent] of dependenciesOf(part)) {
    if (isPart(dependent)) forks.push({ token: dependent, when: presenceOf(key), met: dependent })
  }
  return forks
}

/** Returns whether a test asks only that keys are there, or have certain values. */
export function isSimpleTest(test: Part): boolean {
  const hasOnly = (part: Part, keywords: readonly string[]): boolean =>
    Object.keys(part).every((each) => keywords.includes(each))
  const listsValues = (part: Part): boolean => isPart(part) && hasOnly(part, ['const', 'enum'])
  return hasOnly(test, ['properties', 'required']) && Object.values(test.properties ?? {}).every(listsValues)
}
