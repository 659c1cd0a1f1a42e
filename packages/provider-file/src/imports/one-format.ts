import { FORMAT_FAMILIES, formatOfFileName } from '@varve/shared'
import type { ReadingFormat } from '../formats/shared/reader.js'
import { paths } from '../source/builtins.js'
import type { Location } from '../source/location.js'
import { fileError } from '../source/read.js'

/** JSON is a part of these. */
const READ_JSON = ['json5', 'yaml']

/** Refuses a file whose name says that it is in another format than the only one that its source reads. */
export function demandFormat({ name }: ReadingFormat, location: Location): void {
  const extension = formatOfFileName(paths.basename(location.absolute), FORMAT_FAMILIES.flat())
  const [family] = FORMAT_FAMILIES.find((names) => names.some((each) => each === extension)) ?? []
  const own = name === 'dotenv' ? 'env' : name
  if (!family || family === own || extension === own || (family === 'json' && READ_JSON.includes(own))) return
  throw fileError('unknown_format', `this source reads only ${name}; use file() to import other formats`, location)
}
