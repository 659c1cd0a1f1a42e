// Compares each entry point's public API with its report in the package's `api` folder, and with the reference in
// docs/api. With --update it rewrites both. It fails if an export, option or member has no comment.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor'
import { checkReference } from './reference/check.js'
import { entryFile } from './reference/items.js'
import { ENTRY_POINTS, ROOT } from './workspace.js'

const update = process.argv.includes('--update')
const quiet = { default: { logLevel: ExtractorLogLevel.None } }
const entries = ENTRY_POINTS.map((each) => entryFile(ROOT, each))
// One compilation serves every report, since making one for each took most of the run.
let compilerState: CompilerState | undefined

for (const entryPoint of ENTRY_POINTS) {
  const { folder, file, subpath } = entryPoint
  const projectFolder = join(ROOT, 'packages', folder)
  const entry = entryFile(ROOT, entryPoint)
  mkdirSync(join(projectFolder, 'api'), { recursive: true })
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { files: [entry], compilerOptions: { module: 'nodenext', strict: true, skipLibCheck: true } },
      },
      apiReport: {
        enabled: true,
        reportFileName: file,
        reportFolder: 'api',
        reportTempFolder: join(projectFolder, 'node_modules/.api'),
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: quiet,
        tsdocMessageReporting: quiet,
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
      },
    },
  })
  compilerState ??= CompilerState.create(config, { additionalEntryPoints: entries })
  const { succeeded } = Extractor.invoke(config, {
    compilerState,
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback(message) {
      message.handled = message.logLevel === ExtractorLogLevel.Info || message.logLevel === ExtractorLogLevel.Verbose
    },
  })
  if (!succeeded) {
    console.error(
      `The API of @varve/${subpath} differs from its report. If no user's program can break, run: pnpm api --update`,
    )
    process.exitCode = 1
  }
}

for (const problem of checkReference(ROOT, ENTRY_POINTS, { update })) {
  console.error(problem)
  process.exitCode = 1
}
