// Compares each entry point's public API with its report in the package's `api` folder. With --update it rewrites them.
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor'
import { ENTRY_POINTS, ROOT } from './workspace.js'

const update = process.argv.includes('--update')
const quiet = { default: { logLevel: ExtractorLogLevel.None } }

for (const { folder, file, subpath } of ENTRY_POINTS) {
  const projectFolder = join(ROOT, 'packages', folder)
  const entry = join(projectFolder, `dist/types/${file}.d.ts`)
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
  const { succeeded } = Extractor.invoke(config, {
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
