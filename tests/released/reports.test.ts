import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { compareReports } from './compare-reports.js'
import { RELEASED_REPORTS } from './reports.js'
import { SUCCESSORS } from './successors.js'

function compareWithToday({ name, text, currentPath }: (typeof RELEASED_REPORTS)[number]) {
  const successors = SUCCESSORS.filter(({ report }) => report === name)
  const { lost, unused } = compareReports(text, readFileSync(currentPath, 'utf8'), successors)
  return { lost, used: successors.filter((successor) => !unused.includes(successor)) }
}

it.each(RELEASED_REPORTS)('loses no line of $name $release', (report) => {
  expect(compareWithToday(report).lost).toEqual([])
})

it('lists no successor that no release needs', () => {
  const used = RELEASED_REPORTS.flatMap((report) => compareWithToday(report).used)
  expect(SUCCESSORS.filter((successor) => !used.includes(successor))).toEqual([])
})

it('has a released report and a reason for each successor', () => {
  const names = RELEASED_REPORTS.map(({ name }) => name)
  expect(SUCCESSORS.filter(({ report, reason }) => !names.includes(report) || !reason)).toEqual([])
})

describe('the comparison', () => {
  const released = `\`\`\`ts
import { Path } from 'paths';

// @public
export interface Reader {
    close(): void;
}

export interface Writer {
    // (undocumented)
    close(): void;
    write(text: string): void;
}

export function open(path: Path): Writer;

export { Path }
\`\`\``
  const narrow = 'write(text: string): void;'
  const wide = 'write(text: string, flush?: boolean): void;'
  const widening = { report: 'sample', declaration: 'Writer', released: narrow, successor: wide, reason: 'optional' }
  const move = { ...widening, successor: narrow, movedTo: 'Reader' }
  const wider = 'write(text: string | Uint8Array, flush?: boolean): void;'
  const secondWidening = { ...widening, released: wide, successor: wider }
  const reversal = { ...widening, released: wide, successor: narrow }
  const widened = released.replace(narrow, wide)
  const moved = released.replace(narrow, '').replace('Reader {', `Reader {\n    ${narrow}`)

  it.each([
    { behaviour: 'allows an added member', current: released.replace(narrow, `${narrow}\n    flush(): void;`) },
    { behaviour: 'ignores comments and imports', current: released.replace(/^ *(\/\/|import) .*\n/gm, '') },
    { behaviour: 'notices a lost member', current: released.replace(narrow, ''), lost: [`Writer: ${narrow}`] },
    { behaviour: 'notices a changed member', current: widened, lost: [`Writer: ${narrow}`] },
    { behaviour: 'notices a member that moved', current: moved, lost: [`Writer: ${narrow}`] },
    {
      behaviour: 'notices a lost member that another declaration also has',
      current: released.replace('close(): void;', ''),
      lost: ['Reader: close(): void;'],
    },
    {
      behaviour: 'notices a function that is no longer exported',
      current: released.replace('export function', 'function'),
      lost: ['open: export function open(path: Path): Writer;'],
    },
    {
      behaviour: 'notices a lost re-export',
      current: released.replace('export { Path }', ''),
      lost: ['Path: export { Path }'],
    },
    { behaviour: 'allows a listed successor', current: widened, successors: [widening] },
    { behaviour: 'allows a listed move', current: moved, successors: [move] },
    {
      behaviour: 'allows the successor of a successor',
      current: released.replace(narrow, wider),
      successors: [widening, secondWidening],
    },
    {
      behaviour: 'notices a lost line whose successors form a circle',
      current: released.replace(narrow, ''),
      successors: [widening, reversal],
      lost: [`Writer: ${narrow}`],
      unused: [widening, reversal],
    },
    { behaviour: 'notices a needless successor', current: released, successors: [widening], unused: [widening] },
    {
      behaviour: 'notices that a successor is lost too',
      current: released.replace(narrow, ''),
      successors: [widening],
      lost: [`Writer: ${narrow}`],
      unused: [widening],
    },
  ])('$behaviour', ({ current, successors = [], lost = [], unused = [] }) => {
    expect(compareReports(released, current, successors)).toEqual({ lost, unused })
  })
})
