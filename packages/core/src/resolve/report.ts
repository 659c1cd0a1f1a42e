import {
  type ConfigNode,
  createIssue,
  describeValue,
  type Issue,
  type KeyPath,
  printable,
  startsWith,
} from '@varve/tree'
import { markedForMessages } from '../secrecy/redact.js'
import type { Complaint } from './complaints.js'
import type { Conversion } from './conversion.js'
import { missing } from './missing.js'
import type { Rules } from './rules.js'
import { VENDORS } from './vendors.js'

/** A schema may list every allowed value in its message. */
const LONGEST_COMPLAINT = 300

function invalidValue(node: ConfigNode, path: KeyPath, message: string, tree: ConfigNode, rules: Rules): Issue {
  const shown = describeValue(node.entries ? node : markedForMessages(node, path, tree, rules))
  const reason = node.entries || VENDORS.quotesValue.test(message) ? message : `${message}, found ${shown}`
  const isUnconverted = rules.isUndescribed && typeof node.value === 'string' && VENDORS.wantsOtherType.test(message)
  const advice = isUnconverted ? '; text is converted only for a schema that describes itself' : ''
  return createIssue(
    'invalid_value',
    reason + advice,
    path.join(rules.delimiter),
    path.length > 0 ? node.origin : undefined,
  )
}

function isAlong(a: KeyPath, b: KeyPath): boolean {
  return startsWith(a, b) || startsWith(b, a)
}

/** Turns what a schema refused into issues that name the key and the place. `tree` is its input, at its whole path. */
export function reportComplaints(complaints: readonly Complaint[], tree: ConfigNode, conversion: Conversion): void {
  const { rules, issues, misfits } = conversion
  const explained = misfits.filter(({ path }) => complaints.some((each) => isAlong(path, each.path)))
  for (const { issue } of explained) issues.push(issue)

  const reported = new Set(issues.map((issue) => issue.path))
  const name = (path: KeyPath): string => path.join(rules.delimiter)
  const isReported = ({ path, isVague }: Complaint): boolean => {
    if (path.some((_, index) => reported.has(name(path.slice(0, index + 1))))) return true
    if (!isVague) return false
    // Omit a union's own issue if there is a more specific one inside it.
    const isInside = (other: Complaint): boolean => other.path.length > path.length && startsWith(other.path, path)
    return complaints.some(isInside) || [...reported].some((each) => each?.startsWith(name([...path, ''])))
  }

  for (const complaint of complaints) {
    if (isReported(complaint)) continue
    const { path, isRefinement } = complaint
    const node = tree.get(path)
    const message = printable(complaint.message, LONGEST_COMPLAINT)
    const reason = isRefinement || !VENDORS.justMissing.test(message) ? message : undefined
    issues.push(node ? invalidValue(node, path, message, tree, rules) : missing(path, conversion, reason))
  }
}
