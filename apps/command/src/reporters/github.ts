import type { Finding } from './findings.js'

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent)
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent)
}

function commandFor({ level, code, message, file, range }: Finding): string {
  // GitHub takes columns only within one line.
  const columns = range?.start.line === range?.end.line ? range : undefined
  const properties = Object.entries({
    file,
    line: range?.start.line ?? 1,
    col: columns?.start.column,
    endLine: range?.end.line,
    endColumn: columns?.end.column,
    title: code,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${escapeProperty(String(value))}`))
  return `::${level} ${properties.join(',')}::${escapeData(message)}\n`
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(findings: readonly Finding[]): string {
  return findings.map(commandFor).join('')
}
