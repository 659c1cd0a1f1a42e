// The commonest job: forty variables from a `.env` file, validated.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { SCRATCH } from './inputs.js'
import { type Job, measure, table } from './measure.js'
import {
  type Program,
  varveWithParameters,
  varveWithZod,
  WITH_CONVICT,
  WITH_ENVALID,
  WITH_T3_ENV,
  WITH_ZOD,
} from './programs.js'
import { VARIABLES } from './variables.js'

interface Row {
  readonly library: string
  readonly program: Program
  /** The row that this one is divided by. */
  readonly beside?: string
}

const CONVICT = 'dotenv with convict'
const ZOD = 'dotenv with zod'

const ROWS: readonly Row[] = [
  { library: "parameters, from 'varve/read'", program: varveWithParameters('varve/read'), beside: CONVICT },
  { library: "parameters, from 'varve'", program: varveWithParameters('varve'), beside: CONVICT },
  { library: "zod, from 'varve/read'", program: varveWithZod('varve/read'), beside: ZOD },
  { library: "zod, from 'varve'", program: varveWithZod('varve'), beside: ZOD },
  { library: CONVICT, program: WITH_CONVICT },
  { library: 'dotenv with envalid', program: WITH_ENVALID },
  { library: ZOD, program: WITH_ZOD },
  { library: 'dotenv with t3-env', program: WITH_T3_ENV },
]

const UNBUNDLED = join(SCRATCH, 'unbundled')
/** It has no `node_modules`, so a bundle that left something out fails. */
const BUNDLED = join(SCRATCH, 'bundled')

function makeFolders(): void {
  for (const folder of [UNBUNDLED, BUNDLED]) {
    mkdirSync(folder)
    writeFileSync(join(folder, '.env'), VARIABLES.map(({ name, value }) => `${name}=${value}\n`).join(''))
  }
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), join(UNBUNDLED, 'node_modules'), 'junction')
}

function bundle(file: string): void {
  // In an ES module, what esbuild makes of a CommonJS library needs a `require` for Node's own modules.
  const banner = { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" }
  const files = { entryPoints: [join(UNBUNDLED, file)], outfile: join(BUNDLED, file) }
  buildSync({ ...files, bundle: true, minify: true, platform: 'node', format: 'esm', banner })
}

/** Writes a row's program and its bundle, and gives the job that runs each. */
function prepare({ library, program }: Row, index: number): { jobs: Job[]; kilobytes: number } {
  const file = `program-${index}.mjs`
  writeFileSync(join(UNBUNDLED, file), program.text)
  bundle(file)
  const keys = VARIABLES.map((variable) => variable[program.naming])
  const wanted = VARIABLES.map(({ value }) => JSON.stringify(value))
  return {
    jobs: [UNBUNDLED, BUNDLED].map((cwd) => ({ library, cwd, file, keys, wanted })),
    kilobytes: gzipSync(readFileSync(join(BUNDLED, file)), { level: 9 }).length / 1000,
  }
}

export async function validated(): Promise<void> {
  makeFolders()
  const prepared = ROWS.map(prepare)
  const jobs = prepared.flatMap((each) => each.jobs)
  const times = measure('validated', jobs, 101).map(({ ms }) => ms)
  const timesOf = (library: string): number[] => times.filter((_, index) => jobs[index]?.library === library)
  const rows = ROWS.map(({ library, beside }, index) => {
    const ratios = timesOf(library).map((ms, way) => (beside ? ms / (timesOf(beside)[way] as number) : ''))
    return [library, ...timesOf(library), prepared[index]?.kilobytes, beside ?? '', ...ratios]
  })
  table(
    `Cold start, ${VARIABLES.length} validated variables from a .env file`,
    ['Library', 'Unbundled, ms', 'Bundled, ms', 'Bundle, gzipped KB', 'Beside', 'Ratio, unbundled', 'Ratio, bundled'],
    rows,
  )
}
