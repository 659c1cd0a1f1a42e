import { Cursor } from './cursor.js'
import type { Entry, Syntax } from './syntax.js'

const VALUE = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"(?!\w)|'[^']*'(?!\w)|`[^`]*`(?!\w)|(?!(?<=\s)#)\S(?:\S|[ \t]+(?=[^\s#]))*/y

function scan(text: string): Entry[] {
  const cursor = new Cursor(text)
  for (; !cursor.isDone; cursor.nextLine()) {
    cursor.take(/[ \t]*/y)
    const start = cursor.at
    cursor.take(/export[ \t]+(?=[\w.-])/y)
    const name = cursor.takeName(/[\w.-]+/y)
    if (!name) continue
    const entry = cursor.add([], [name], start, 'bare')
    if (!cursor.take(/[ \t]*=|:(?=\s)/y)) continue
    entry.kind = 'pair'
    entry.end = cursor.at
    cursor.take(/[ \t]*/y)
    cursor.takeScalar(entry, VALUE)
  }
  return cursor.entries
}

export const dotenv: Syntax = {
  scan,
  name: (text) => (/^[\w.-]+$/.test(text) ? text : undefined),
  value(choice) {
    const text = `${choice}`
    if (choice === null || text.includes("'")) return undefined
    return /^[\w./:@+-]+$/.test(text) ? text : `'${text}'`
  },
  separator: '=',
  isFlat: true,
}
