import type { Syntax } from '../editing/syntax.js'
import { jsonReading } from './read.js'
import { jsonLikeSyntax, type Spelling } from './writing.js'

const SPELLING: Spelling = {
  key: (key) => JSON.stringify(key),
  scalar: (value) => (typeof value === 'bigint' ? `${value}` : JSON.stringify(value)),
}

export const jsonSyntax: Syntax = /* @__PURE__ */ jsonLikeSyntax({
  ...jsonReading,
  firstIndent: /\n([ \t]+)"/,
  spellingFor: () => SPELLING,
})
