import type { Format } from '@varve/core'
import { type ConfigNode, fromPlain, isNode, toPlain } from '@varve/tree'
import { keepsLists } from './format-checks/lists.js'
import { noticesGarbage, quotesNothing, survivesDamage } from './format-checks/malformed.js'
import { unlessRefused } from './format-checks/refusal.js'
import { demand, demandSame, type Report, run } from './run.js'

const SIMPLE = { level: 'one', app: { title: 'alpha', mode: 'plain' } }

const AWKWARD = [
  '',
  ' padded ',
  'a # b ; c',
  'x\ninjected = 1\ninjected: 1',
  '"\'`',
  'C:\\new\\',
  '007',
  'true',
  'null',
  '${x}',
  'é✓😀',
  '[a]',
]

/** Checks a format against the contract, under any test runner, and rejects with an error that lists each failure. */
export function checkFormat(format: Format): Promise<Report> {
  const write = (values: object): string => format.stringify(fromPlain(values))
  const read = (text: string): ConfigNode => format.parse(text, 'sample')
  const holds = (text: string | undefined, values: object, what: string): void => {
    if (text !== undefined) demandSame(toPlain(read(text)), values, what)
  }

  return run(`The format ${format.name}`, {
    name: () => demand(typeof format.name === 'string' && format.name, 'expected a name'),

    'round trip'() {
      demand(isNode(read(write(SIMPLE))), 'parse must give a ConfigNode')
      holds(write(SIMPLE), SIMPLE, 'the values')
      for (const level of AWKWARD)
        holds(
          unlessRefused(() => write({ level })),
          { level },
          'awkward text',
        )
    },

    empty: () => holds('', {}, 'an empty text'),

    'line ends': () => holds(write(SIMPLE).replaceAll('\n', '\r\n'), SIMPLE, 'the values with CRLF'),

    positions() {
      const text = write(SIMPLE)
      read(text).walk(({ entries, value, source, range }, path) => {
        if (entries) return
        demand(source === 'sample' && range, `${path.join('.')} has no source or no range`)
        const written = text.split('\n')[range.start.line - 1]?.slice(range.start.column - 1, range.end.column - 1)
        demand(written?.replace(/^\W|\W$/g, '') === value, `the range of ${path.join('.')} is not around its value`)
      })
    },

    damage: () => survivesDamage(format, write(SIMPLE)),

    garbage: () => noticesGarbage(format, write(SIMPLE)),

    quoting: () => quotesNothing(format),

    lists: () => keepsLists(format),

    prototypes() {
      const text = write({ victim: { polluted: 'yes' } })
      const root = unlessRefused(() => read(text.replace(/victim/i, '__proto__')))
      const polluted = 'polluted' in {} && Reflect.deleteProperty(Object.prototype, 'polluted')
      demand(!root && !polluted, 'the key __proto__ must be refused')
      holds(write({ constructor: { polluted: 'yes' } }), { constructor: { polluted: 'yes' } }, 'the key constructor')
    },

    edit() {
      if (!format.edit) return false
      const text = write(SIMPLE)
      const edit = (path: string[], value: unknown): string | undefined => format.edit?.(text, [{ path, value }])
      demandSame(edit(['app', 'mode'], 'fancy'), text.replace('plain', 'fancy'), 'the text after one value changed')
      holds(edit(['app', 'mode'], undefined), { level: 'one', app: { title: 'alpha' } }, 'a delete')
      holds(edit(['more', 'note'], 'new'), { ...SIMPLE, more: { note: 'new' } }, 'an add')
      for (const level of AWKWARD)
        holds(
          unlessRefused(() => edit(['level'], level)),
          { ...SIMPLE, level },
          'awkward text',
        )
      return true
    },
  })
}
