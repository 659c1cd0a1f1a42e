import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync } from 'node:fs'
import { createServer } from 'node:net'
import { promisify } from 'node:util'
import { expect, it, onTestFinished } from 'vitest'
import { scratch } from '../support/helpers.js'
import { application } from '../support/project.js'
import { project } from './shell.js'

const PACKAGE = '@microsoft/sarif-multitool-linux'

/** This rule would fetch every URL in a report. */
const POLICY = `<?xml version="1.0" encoding="utf-8"?>
<Properties>
  <Properties Key="SARIF2006.UrisShouldBeReachable.Options">
    <Property Key="RuleEnabled" Value="Disabled" Type="Driver.RuleEnabledState" />
  </Properties>
</Properties>`

/** The errors that Microsoft's validator prints for these reports. Its exit status does not show them. */
async function errorsIn(reports) {
  const at = scratch({ ...reports, 'policy.xml': POLICY })
  const tool = project(['--ignore-scripts', `${PACKAGE}@5`], at)(`node_modules/${PACKAGE}/Sarif.Multitool`)
  chmodSync(tool, 0o755)
  // Any request would end at this proxy.
  let requests = 0
  const proxy = createServer((socket) => {
    requests++
    socket.destroy()
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void proxy.close())
  const env = {
    HOME: at(),
    ALL_PROXY: `http://127.0.0.1:${proxy.address().port}`,
    DOTNET_CLI_TELEMETRY_OPTOUT: '1',
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
  }
  const args = ['validate', ...Object.keys(reports), '--config', at('policy.xml'), '--rule-kind', 'Sarif;Gh']
  const { stdout } = await promisify(execFile)(tool, args, { cwd: at(), env })
  expect(requests).toBe(0)
  // It skips a report that it cannot read, and says nothing. Any other gets a warning that the tool has no home page.
  const skipped = Object.keys(reports).filter((name) => !stdout.includes(`${name}(`))
  const errors = stdout.split('\n').filter((line) => /\berror [A-Z]+\d+/.test(line))
  return [...errors, ...skipped.map((name) => `${name} was skipped`)]
}

function reportOf(command, text, before = '') {
  const { varve } = application({
    'varve.config.mjs': `import { defineConfig, file, param, parameters } from 'varve'
      ${before}
      const schema = parameters({ port: param.port(), host: param.string() })
      export default defineConfig(() => ({ schema, providers: [file('my é #1.yaml')] }))`,
    'my é #1.yaml': text,
  })
  return varve(`${command} --reporter sarif`).stdout
}

const whereItRuns = it.runIf(process.platform === 'linux' && process.arch === 'x64')

whereItRuns("writes SARIF that Microsoft's validator accepts", async () => {
  const reports = {
    'clean.sarif': reportOf('check', 'port: 1\nhost: a'),
    'invalid.sarif': reportOf('check', 'port: "{0}"\nother:\n  - 1\n  - 2\n'),
    'lint.sarif': reportOf('lint', 'prot: 1'),
    'syntax.sarif': reportOf('lint', 'port: [1'),
    'throws.sarif': reportOf('check', '', 'throw new Error()'),
  }
  expect(Object.values(reports).map((text) => JSON.parse(text).runs[0].results.length)).toEqual([0, 3, 1, 1, 1])
  expect(await errorsIn(reports)).toEqual([])
})

whereItRuns('notices a broken report', async () => {
  const report = reportOf('check', 'port: x')
  const broken = {
    'line.sarif': report.replace('"startLine": 1', '"startLine": 0'),
    'region.sarif': report.replace('"endColumn": 8', '"endColumn": 2'),
  }
  const errors = (await errorsIn(broken)).join('\n')
  expect(errors).toMatch(/line\.sarif.*error JSON1008/)
  expect(errors).toMatch(/region\.sarif.*error SARIF1007/)
  const unreadable = { 'level.sarif': report.replace('"level": "error"', '"level": "major"') }
  expect(await errorsIn(unreadable)).toEqual(['level.sarif was skipped'])
})
