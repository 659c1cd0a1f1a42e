import { type ConfigNode, createIssue, type Issue } from '@varve/tree'

/** What other readers of `.env` files take off a value, and SOPS keeps. */
const KEPT: readonly (readonly [RegExp, string])[] = [
  [/^[ \t]*(["'`]).*\1[ \t\r]*$/s, 'the quotes around it'],
  [/\r$/, 'the carriage return at its end'],
  [/^(?!.*\n).*[ \t]#/, 'the comment after it'],
  [/^[ \t]|[ \t]$/, 'the spaces around it'],
]

/** Warns of `.env` syntax that became part of a value, which redaction would hide from the user. */
export function warnOfKeptSyntax(root: ConfigNode, warn: (issue: Issue) => void): void {
  root.walk((node, path) => {
    const kept = node.hints?.variable && KEPT.find(([pattern]) => pattern.test(node.text ?? ''))?.[1]
    if (!kept) return
    const reason = `this value includes ${kept}, as it does in sops; if that is not meant, change it with sops edit`
    warn(createIssue('syntax_in_value', reason, path.join('.'), node.origin))
  })
}
