import ts from 'typescript'
import type { Comment } from './model.js'

const LINK = /\{@link\s+([^}]+?)\s*\}/g

function firstParagraph(comment: ts.JSDoc['comment']): string {
  const [paragraph = ''] = (ts.getTextOfJSDocComment(comment) ?? '').split(/\n\s*\n/)
  return paragraph.replace(LINK, '`$1`').replace(/\s+/g, ' ').trim()
}

/** The comment of the first of these declarations that has one. */
export function commentOf(declarations: readonly ts.Node[]): Comment {
  const [block] = declarations.flatMap((each) => ts.getJSDocCommentsAndTags(each)).filter(ts.isJSDoc)
  const tag = block?.tags?.find(({ tagName }) => tagName.text === 'default')
  return { summary: firstParagraph(block?.comment), defaultValue: tag && firstParagraph(tag.comment) }
}
