import { toJson } from '@varve/project'
import { version } from '../version.js'
import type { Finding } from './findings.js'

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json'

function ruleFor(code: string): object {
  return {
    id: code,
    shortDescription: { text: `Configuration: ${code.replaceAll('_', ' ')}` },
    fullDescription: { text: `Varve found a problem with the code ${code} in the configuration.` },
    help: { text: `Look up ${code} in docs/errors.md of Varve's manual.` },
  }
}

function resultFor({ level, code, message, file, range, fingerprint }: Finding): object {
  const region = {
    startLine: range?.start.line ?? 1,
    startColumn: range?.start.column,
    endLine: range?.end.line,
    endColumn: range?.end.column,
  }
  const uri = file.split('/').map(encodeURIComponent).join('/')
  return {
    ruleId: code,
    level,
    // In SARIF, a single brace marks a placeholder.
    message: { text: message.replace(/[{}]/g, '$&$&') },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
    // GitHub reads no other name.
    partialFingerprints: { primaryLocationLineHash: fingerprint },
  }
}

/** A SARIF 2.1.0 log, with what GitHub's code scanning requires. */
export function sarif(findings: readonly Finding[]): string {
  const rules = [...new Set(findings.map(({ code }) => code))].map(ruleFor)
  const run = {
    tool: { driver: { name: 'Varve', version: version(), rules } },
    columnKind: 'utf16CodeUnits',
    results: findings.map(resultFor),
  }
  return `${toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, 2)}\n`
}
