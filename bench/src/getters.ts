import { measure, table } from './measure.js'

/** For each getter, a text and what it must make of that. */
const GETTERS: Readonly<Record<string, readonly [text: string, wanted: string]>> = {
  get: ['text', 'text'],
  string: ['text', 'text'],
  int: ['8080', '8080'],
  float: ['0.5', '0.5'],
  bool: ['true', 'true'],
  bigint: ['9007199254740993', '9007199254740993'],
  duration: ['30s', '30000'],
  bytes: ['1KiB', '1024'],
  date: ['1970-01-02T00:00:00Z', '86400000'],
}

export async function getters(): Promise<void> {
  const jobs = Object.entries(GETTERS).map(([getter, [text, wanted]]) => ({ getter, text, wanted: [wanted] }))
  const times = measure('getters', jobs, 7).map(({ ns }) => ns)
  const rows = jobs.map(({ getter }, index) => [getter, times[index], (times[index] as number) / (times[0] as number)])
  table('Getters', ['Getter', 'ns', 'Beside get'], rows)
}
