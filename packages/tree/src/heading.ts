/** What happened, for the codes that do not mean an invalid value. */
const HEADINGS: readonly (readonly [heading: string, codes: RegExp])[] = [
  [
    'A configuration source failed',
    /^(file_(not_found|unreadable|is_directory|skipped)|not_a_directory|unreachable|timeout|denied|not_found|throttled|remote_error|cache_unusable|(no|wrong)_private_key|(script|provider)_failed)$/,
  ],
  ['Configuration was not saved', /^(cannot_save|edit_refused|unrepresentable|conflict|file_exists|write_failed)$/],
  ['Configuration is closed', /^closed$/],
  ['A configuration callback failed', /^listener_failed$/],
]

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** The first line of an error's message. */
export function headingFor(issues: readonly { readonly code: string; readonly warning?: boolean }[]): string {
  const problems = issues.filter(({ warning }) => !warning)
  const warnings = issues.length - problems.length
  const fitting = HEADINGS.find(([, codes]) => problems.length > 0 && problems.every(({ code }) => codes.test(code)))
  const counts = counted(problems.length, 'problem') + (warnings > 0 ? `, ${counted(warnings, 'warning')}` : '')
  return `${fitting?.[0] ?? 'Configuration is invalid'} (${counts})`
}
