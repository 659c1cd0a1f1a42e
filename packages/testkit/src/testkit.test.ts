import { once } from 'node:events'
import { watch } from 'node:fs'
import { createServer } from 'node:net'
import { once as loadOnce } from '@varve/core'
import { fail, fromPlain, toPlain } from '@varve/tree'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { FORMATS } from '../../../tests/support/formats.js'
import { scratch } from '../../../tests/support/helpers.js'
import { checkFormat, checkProvider } from './index.js'

const { json, dotenv, properties, yaml } = FORMATS

function parse(text) {
  try {
    return JSON.parse(text)
  } catch {
    return fail('syntax', 'expected JSON')
  }
}

function edited(text, edits) {
  const tree = fromPlain(parse(text))
  for (const { path, value } of edits) {
    if (value === undefined) tree.get(path.slice(0, -1)).deleteChild(path.at(-1))
    else tree.set(path, value)
  }
  return JSON.stringify(toPlain(tree))
}

/** A correct provider over a JSON text in `source`. */
const correct = (source) => ({
  name: 'good',
  load: ({ signal }) =>
    source.stalled ? new Promise((_, reject) => signal.addEventListener('abort', reject)) : parse(source.text),
  watch(events) {
    source.listeners.add(events)
    return () => void source.listeners.delete(events)
  },
  async write(edits, context) {
    const before = source.text
    const text = edited(before, edits)
    await context?.verify(parse(text))
    if (source.text !== before) fail('conflict', 'changed during the write')
    source.text = text
  },
  close() {},
})

/** Subjects whose providers have what `vary` gives in place of the correct members, and likewise for `varySubject`. */
const subject =
  (vary = () => ({}), varySubject = () => ({})) =>
  (values) => {
    const source = { text: JSON.stringify(values), listeners: new Set() }
    source.publish = (text) => {
      source.text = text
      for (const events of source.listeners) events.changed()
    }
    const reopen = () => ({ ...correct(source), ...vary(correct(source), source) })
    return {
      provider: reopen(),
      reopen,
      update: (next) => source.publish(JSON.stringify(next)),
      corrupt: (text = source.text.slice(0, -1)) => source.publish(text),
      stall: () => Object.assign(source, { stalled: true }),
      ...varySubject(source),
    }
  }

/** A subject with no `reopen`, whose `corrupt` takes no text. */
const basic = (source) => ({ reopen: undefined, corrupt: () => source.publish(source.text.slice(0, -1)) })
const NEED_REOPEN = ['persistence', 'atomicity']

/** An interval that only the end of the test clears. */
function interval() {
  const timer = setInterval(() => {}, 60_000)
  onTestFinished(() => clearInterval(timer))
  return timer
}

/** A `load` that also shows the text to `remember`. */
const remembering = (good, source, remember) => (context) => {
  remember(source.text)
  return good.load(context)
}

/** A `watch` that first calls `open`. */
const opening = (good, open) => (events) => {
  open()
  return good.watch(events)
}

describe('checkProvider', () => {
  it('says which checks did not apply', async () => {
    const { passed, skipped } = await checkProvider((values) => ({ provider: { name: 'x', load: () => values } }))
    expect(passed).toEqual(['name', 'load', 'origins', 'abort', 'leaks'])
    expect(skipped.join(' ')).toBe(
      'reload errors stale quoting watch unwatch recovery write persistence atomicity conflict verify close',
    )
  })

  it.each([
    ['a correct provider', subject(), []],
    ['a subject with no reopen', subject(undefined, basic), NEED_REOPEN],
    ['a write that ignores its context', subject((good) => ({ write: (edits) => good.write(edits) })), ['verify']],
    [
      'a write that refuses a conflict',
      subject((good, source) => {
        let basis = ''
        return {
          load: remembering(good, source, (text) => {
            basis = text
          }),
          write: async (edits, context) =>
            basis === source.text ? good.write(edits, context) : fail('conflict', 'changed since the load'),
        }
      }),
      [],
    ],
    [
      'a write that waits for a lock',
      subject((good, source) => ({
        write(edits, context) {
          const writing = Promise.allSettled([source.lock]).then(() => good.write(edits, context))
          source.lock = writing
          return writing
        },
      })),
      [],
    ],
    [
      'a write that refuses numerals, and to delete a section',
      subject((good) => ({
        write: async (edits, context) =>
          edits.some(({ path, value }) => value === '007' || path.join() === 'app')
            ? fail('edit_refused', 'not supported')
            : good.write(edits, context),
      })),
      [],
    ],
    [
      'an update that removes no keys',
      subject(undefined, (source) => ({
        update: ({ level = 'one', app }) => source.publish(JSON.stringify({ level, app: { mode: 'plain', ...app } })),
      })),
      [],
    ],
    [
      'a warning that quotes nothing',
      subject((good) => ({ load: (context) => context.warn('the source is old') ?? good.load(context) })),
      [],
    ],
    [
      'a source that only a second provider can change',
      subject(
        () => ({ watch: undefined }),
        () => ({ update: undefined }),
      ),
      ['reload', 'stale', 'watch', 'unwatch', 'recovery'],
    ],
    [
      'a provider that reads only once',
      subject(
        (good) => ({ ...loadOnce(good), watch: undefined, write: undefined }),
        () => ({ update: undefined }),
      ),
      ['reload', 'stale', 'watch', 'unwatch', 'recovery', 'write', ...NEED_REOPEN, 'conflict', 'verify'],
    ],
    ...Object.entries({
      'does nothing': () => {},
      throws: () => fail('unreachable', 'down'),
      hangs: () => new Promise(() => {}),
    }).map(([how, whenDown]) => [
      `an update that ${how} once the source is broken`,
      subject(undefined, (source) => ({
        ...basic(source),
        update: (next) => (source.text.endsWith('}}') ? source.publish(JSON.stringify(next)) : whenDown()),
      })),
      ['recovery', ...NEED_REOPEN],
    ]),
    [
      'a corrupt that the watch does not see',
      subject(undefined, (source) => ({ corrupt: () => Object.assign(source, { text: '' }) })),
      [],
    ],
    [
      'a corrupt with another use for its argument',
      subject(undefined, (source) => ({ corrupt: (length = 0) => source.publish(Buffer.alloc(length).toString()) })),
      [],
    ],
    [
      'a timer that ends by itself, or that lets the process exit',
      subject((good) => ({ watch: opening(good, () => [setTimeout(() => {}, 100), interval().unref()]) })),
      [],
    ],
    [
      'a lent client that connects on first use and keeps an idle timer',
      subject((good, source) => ({
        load: remembering(good, source, () => {
          source.connection ??= interval()
          clearInterval(source.idle)
          source.idle = interval()
        }),
      })),
      [],
    ],
  ])('passes %s', async (_, create, skipped) => {
    expect((await checkProvider(create, { timeout: 2000 })).skipped).toEqual(skipped)
  })

  it('does not blame a provider for the timers of other code', async () => {
    const noise = setInterval(interval, 5)
    onTestFinished(() => clearInterval(noise))
    const leaky = subject((good) => ({ watch: opening(good, interval) }))
    const results = await Promise.allSettled([subject(), leaky].map((each) => checkProvider(each, { timeout: 500 })))
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected'])
  })

  it.each([
    ['fake timers', () => vi.useFakeTimers()],
    ['no async hooks', () => vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined)],
  ])('skips the check of leaks with %s', async (_, arrange) => {
    onTestFinished(() => void vi.useRealTimers().restoreAllMocks())
    arrange()
    expect((await checkProvider(subject())).skipped).toEqual(['leaks'])
  })

  it.each([
    ['name', 'has no name', () => ({ name: '' })],
    ['load', 'gives other values', () => ({ load: () => ({ 'app.title': 'alpha' }) })],
    [
      'origins',
      'counts lines from 0',
      (_, source) => ({
        load: () => fromPlain(parse(source.text), { name: 'f', locate: () => ({ line: 0, column: 0 }) }),
      }),
    ],
    ['reload', 'reads only once', (_, { text }) => ({ load: () => parse(text) })],
    [
      'errors',
      'takes a broken source for empty',
      (good) => ({ load: async (context) => (async () => good.load(context))().catch(() => ({})) }),
    ],
    [
      'stale',
      'serves its last good load',
      (good) => {
        let last = null
        return {
          load(context) {
            try {
              last = good.load(context)
            } catch (error) {
              if (!last) throw error
            }
            return last
          },
        }
      },
      basic,
    ],
    [
      'abort',
      'ignores its signal',
      (good, source) => ({ load: (context) => (source.stalled ? new Promise(() => {}) : good.load(context)) }),
    ],
    [
      'quoting',
      'quotes all its source',
      (good, source) => ({
        load: (context) => (source.text.endsWith('}}') ? good.load(context) : fail('syntax', source.text)),
      }),
      basic,
    ],
    ['quoting', "passes on a parser's excerpt", (_, source) => ({ load: () => JSON.parse(source.text) })],
    [
      'quoting',
      'quotes from its watch',
      (good, source) => ({
        watch: ({ changed, failed }) =>
          good.watch({ changed: () => (source.text.endsWith('}}') ? changed() : failed(new Error(source.text))) }),
      }),
    ],
    [
      'quoting',
      'quotes from its write',
      (good, source) => ({ write: (edits) => good.write(edits).catch(() => fail('write_failed', source.text)) }),
    ],
    [
      'quoting',
      'quotes a good source in a warning',
      (good, source) => ({ load: (context) => context.warn(`read ${source.text}`) ?? good.load(context) }),
      () => ({ corrupt: undefined }),
    ],
    [
      'quoting',
      'quotes a broken source in a warning',
      (good, source) => ({
        load(context) {
          if (!source.text.endsWith('}}')) context.warn({ code: 'odd', path: '', message: source.text })
          return good.load(context)
        },
      }),
    ],
    ['load', "reads '007' as a number", (_, source) => ({ load: () => parse(source.text.replace('"007"', '7')) })],
    [
      'write',
      "stores '007' as '7'",
      (good) => ({
        write: (edits) => good.write(edits.map((edit) => (edit.value === '007' ? { ...edit, value: '7' } : edit))),
      }),
    ],
    [
      'reload',
      'keeps a key that was removed from its source',
      (good) => {
        const seen = {}
        return { load: async (context) => ({ ...Object.assign(seen, await good.load(context)) }) }
      },
    ],
    [
      'write',
      'keeps the keys of a deleted section',
      (good) => ({ write: (edits) => good.write(edits.filter(({ path }) => path.join() !== 'app')) }),
    ],
    ...[true, false].map((verifies) => [
      'conflict',
      `loses a concurrent write, ${verifies ? 'with' : 'without'} verify`,
      (_, source) => ({
        async write(edits, context) {
          const text = edited(source.text, edits)
          await (verifies && context?.verify(parse(text)))
          source.text = text
        },
      }),
    ]),
    ['watch', 'never signals', () => ({ watch: () => () => {} })],
    ['unwatch', 'cannot stop', (good) => ({ watch: (events) => good.watch(events) && (() => {}) })],
    [
      'recovery',
      'ends its watch on an error',
      (good, source) => ({
        watch({ changed, failed }) {
          const stop = good.watch({
            changed() {
              if (source.text.endsWith('}}')) return changed()
              stop()
              return failed(new Error('broken'))
            },
          })
          return stop
        },
      }),
      basic,
    ],
    [
      'recovery',
      'ends its watch when a load fails',
      (good, source) => ({
        load: remembering(good, source, (text) => text.endsWith('}}') || source.listeners.clear()),
      }),
      (source) => ({ corrupt: () => Object.assign(source, { text: '' }) }),
    ],
    [
      'write',
      'ignores deletes',
      (good) => ({ write: (edits) => good.write(edits.filter(({ value }) => value !== undefined)) }),
    ],
    [
      'persistence',
      'writes only to memory',
      (good, source) => {
        let text = ''
        return {
          load: (context) => (text ? parse(text) : good.load(context)),
          async write(edits) {
            text = edited(text || source.text, edits)
          },
        }
      },
    ],
    [
      'atomicity',
      'writes one edit at a time',
      (good) => ({
        async write(edits) {
          for (const edit of edits) await good.write([edit])
        },
      }),
    ],
    [
      'atomicity',
      'leaves out an edit that it cannot make',
      (good) => ({ write: (edits) => good.write(edits.filter(({ value }) => !Array.isArray(value))) }),
    ],
    [
      'atomicity',
      'sends refused edits with the next write',
      (good) => {
        const pending = []
        return {
          async write(edits) {
            for (const edit of edits) pending.push(JSON.parse(JSON.stringify(edit)))
            await good.write(pending.splice(0))
          },
        }
      },
    ],
    ...[undefined, basic].map((varySubject) => [
      'conflict',
      `writes from the copy that it loaded, ${varySubject ? 'without' : 'with'} reopen`,
      (good, source) => {
        let basis = ''
        return {
          load: remembering(good, source, (text) => {
            basis = text
          }),
          write: async (edits) => source.publish(edited(basis, edits)),
        }
      },
      varySubject,
    ]),
    [
      'verify',
      'verifies after writing',
      (good, source) => ({
        write: (edits, context) => good.write(edits).then(() => context?.verify(parse(source.text))),
      }),
    ],
    [
      'verify',
      'does not await verify',
      (good) => ({ write: (edits, context) => good.write(edits, { verify: (layer) => void context?.verify(layer) }) }),
    ],
    [
      'verify',
      'hides that verify threw',
      (good) => ({
        write: (edits, context) => good.write(edits, context).catch((error) => context || Promise.reject(error)),
      }),
    ],
    [
      'verify',
      'verifies the source as it was',
      (good, source) => ({
        write: (edits, context) => good.write(edits, { verify: () => context?.verify(parse(source.text)) }),
      }),
    ],
    [
      'verify',
      'verifies an edit of the copy that it loaded',
      (good, source) => {
        let basis = ''
        return {
          load: remembering(good, source, (text) => {
            basis = text
          }),
          write: (edits, context) => good.write(edits, { verify: () => context?.verify(parse(edited(basis, edits))) }),
        }
      },
    ],
    [
      'close',
      'cannot close twice',
      (_, source) => ({
        close: () =>
          source.closed ? Promise.reject(new Error('closed twice')) : Object.assign(source, { closed: true }),
      }),
    ],
    ['leaks', 'leaves an interval for each watch', (good) => ({ watch: opening(good, interval) }), basic],
    ['leaks', 'leaves the interval that it was made with', () => ({ timer: interval() })],
    [
      'leaks',
      'goes on polling',
      (good) => {
        let polling = true
        onTestFinished(() => {
          polling = false
        })
        const poll = () => polling && setTimeout(poll, 20)
        return { watch: opening(good, poll) }
      },
    ],
    [
      'leaks',
      'leaves a file watcher',
      (good) => ({
        watch: opening(good, () => {
          const watcher = watch(scratch()())
          onTestFinished(() => watcher.close())
        }),
      }),
    ],
    [
      'leaks',
      'leaves a listening socket',
      (good) => ({
        async load(context) {
          const server = createServer().listen(0, '127.0.0.1')
          onTestFinished(async () => void (await once(server.close(), 'close')))
          return good.load(context)
        },
      }),
    ],
  ])('fails %s for a provider that %s', async (check, _, vary, varySubject) => {
    await expect(checkProvider(subject(vary, varySubject), { timeout: 300 })).rejects.toThrow(`\n  ${check}: `)
  })
})

/** `format`, with `recover` called in place of each error that its `method` throws. */
const catching = (format, method, recover) => ({
  ...format,
  [method](...args) {
    try {
      return format[method](...args)
    } catch {
      return recover(...args)
    }
  },
})

/** `format`, writing what `change` makes of each list. */
const withLists = (format, change) => ({
  ...format,
  stringify(root) {
    const text = JSON.stringify(toPlain(root), (_, value) => (Array.isArray(value) ? change(value) : value))
    return format.stringify(fromPlain(JSON.parse(text)))
  },
})

/** .env that blanks each line with no `=`, and calls `skipped` with it. */
const skipping = (skipped) => ({
  ...dotenv,
  parse(text, source, context) {
    const blank = (line) => {
      skipped(line, context)
      return ''
    }
    return dotenv.parse(text.replace(/^[^=\r\n]+$/gm, blank), source, context)
  },
})

describe('checkFormat', () => {
  it.each([
    ['warns of garbage', skipping((_, context) => context?.warn?.('a line was skipped'))],
    ['gives a list back as text', withLists(properties, (list) => JSON.stringify(list))],
    ['gives a list back as a map of indexes', withLists(properties, (list) => ({ ...list }))],
    [
      'reads only the front matter of a text',
      {
        name: 'front matter',
        parse: (text, source) => yaml.parse(text.replace(/\n---\s.*/s, '\n'), source),
        stringify: (root) => `---\n${yaml.stringify(root)}---\n`,
      },
    ],
    [
      'reads only the keys under a prefix',
      {
        name: 'prefixed',
        parse: (text, source) => properties.parse(text, source).child('my') ?? fromPlain({}),
        stringify: (root) => properties.stringify(fromPlain({ my: root })),
      },
    ],
  ])('passes a format that %s', async (_, format) => {
    expect((await checkFormat(format)).passed).toEqual(expect.arrayContaining(['garbage', 'quoting', 'lists']))
  })

  it.each([
    ['positions', 'has none', { ...json, parse: (text) => fromPlain(JSON.parse(text || '{}')) }],
    ['damage', 'throws a SyntaxError', { ...json, parse: (text) => fromPlain(JSON.parse(text || '{}')) }],
    ['round trip', 'loses backslashes', { ...json, stringify: (root) => json.stringify(root).replaceAll('\\\\', '') }],
    [
      'prototypes',
      'renames __proto__',
      { ...json, parse: (text, source) => json.parse(text.replace('__proto__', 'proto'), source) },
    ],
    ['edit', 'reformats', { ...json, edit: (text, edits) => JSON.stringify(JSON.parse(json.edit(text, edits))) }],
    ['garbage', 'skips a line', skipping(() => {})],
    ['garbage', 'takes malformed text for empty', catching(json, 'parse', () => fromPlain({}))],
    [
      'garbage',
      'ignores what follows the end',
      { ...json, parse: (text, source) => json.parse(text.replace(/\n}.*/s, '\n}'), source) },
    ],
    ['quoting', 'quotes the text', catching(json, 'parse', (text) => fail('syntax', text))],
    ['quoting', 'quotes a few characters', catching(json, 'parse', (text) => fail('syntax', text.slice(0, 8)))],
    ['quoting', 'quotes from edit', catching(json, 'edit', (text) => fail('syntax', text))],
    ['quoting', 'quotes in a warning', skipping((line, context) => context?.warn?.(`skipped ${line}`))],
    ['lists', 'drops a list', withLists(json, () => undefined)],
    ['lists', 'keeps only the last item', withLists(json, (list) => list.slice(-1))],
    ['lists', 'drops repeated items', withLists(json, (list) => [...new Set(list)])],
    ['lists', 'makes text of the maps in a list', withLists(json, (list) => list.map(String))],
    [
      'lists',
      'drops a list from an edit',
      {
        ...json,
        edit: (text, edits) =>
          json.edit(
            text,
            edits.filter(({ value }) => !Array.isArray(value)),
          ),
      },
    ],
  ])('fails %s for a format that %s', async (check, _, format) => {
    await expect(checkFormat(format)).rejects.toThrow(`\n  ${check}: `)
  })
})
