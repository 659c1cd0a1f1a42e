import { writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { startNode } from '../../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../../tests/support/project.js'

const PATIENCE = { timeout: 20_000 }

/** On a signal, it ends only once the file `hold` is empty. */
const PROGRAM = `import { readFileSync } from 'node:fs'
  const { PORT, NAME, OTHER = '-', QUIT } = process.env
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => {
    console.log(signal)
    setInterval(() => readFileSync('hold', 'utf8') || (console.log('end'), process.exit(5)), 10)
  })
  console.log('start', PORT, NAME, OTHER)
  if (!QUIT) setTimeout(() => {}, 60_000)`

async function watching({ words = [process.execPath, 'program.js'], entries = 'PORT=1', from = 'varve' } = {}) {
  const { at } = application({
    'varve.config.js': `import { defineConfig, dotenvFiles, yamlFile } from '${from}'
      export default defineConfig(() => ({
        defaults: { port: 0, name: '' },
        restart: ['port'],
        providers: [yamlFile('a.yaml'), dotenvFiles({ populate: true })],
      }))`,
    'a.yaml': 'name: a',
    '.env': entries,
    'program.js': PROGRAM,
    hold: '',
  })
  const running = startNode([COMMAND, 'run', '--watch', '--', ...words], { cwd: at() })
  const lines = () => running.stdout.trim().split('\n')
  const printed = (line) => expect.poll(() => lines().at(-1), PATIENCE).toBe(line)
  const told = (text) => expect.poll(() => running.stderr, PATIENCE).toContain(text)
  const write = (name, text) => writeFileSync(at(name), text)
  await printed('start 1 a -')
  return { running, lines, printed, told, write }
}

it('restarts for a valid change, and keeps the program and the last valid text on an invalid one', async () => {
  const { running, lines, printed, told, write } = await watching()
  write('.env', 'PORT=2')
  await printed('start 2 a -')
  write('.env', 'PORT=x')
  await told('error: port')
  write('a.yaml', 'name: b')
  await printed('start 2 b -')
  write('.env', 'PORT=2\nOTHER=o')
  await printed('start 2 b o')
  running.child.kill('SIGINT')
  expect(await running.exit).toBe(5)
  expect(lines().join()).toBe(
    'start 1 a -,SIGTERM,end,start 2 a -,SIGTERM,end,start 2 b -,SIGTERM,end,start 2 b o,SIGINT,end',
  )
})

it('follows the files of a definition from varve/read', async () => {
  const { printed, write } = await watching({ from: 'varve/read' })
  write('.env', 'PORT=2')
  await printed('start 2 a -')
  write('a.yaml', 'name: b')
  await printed('start 2 b -')
})

it('keeps the program if a value cannot be a variable', async () => {
  const { running, lines, told, write } = await watching()
  write('a.yaml', 'name: "\\0"')
  await told('NUL')
  running.child.kill('SIGINT')
  expect([await running.exit, lines()]).toEqual([5, ['start 1 a -', 'SIGINT', 'end']])
})

it('waits for what a shell started before it starts again', async () => {
  const { running, lines, printed, told, write } = await watching({
    words: ['sh', '-c', `'${process.execPath}' program.js; true`],
  })
  write('hold', 'yes')
  write('.env', 'PORT=2')
  await printed('SIGTERM')
  write('.env', 'PORT=3\nQUIT=1')
  write('a.yaml', 'name: [')
  await told('error')
  expect(lines()).toEqual(['start 1 a -', 'SIGTERM'])
  write('hold', '')
  await printed('start 3 a -')
  await told('waiting for a change')
  running.child.kill('SIGTERM')
  await running.exit
})

it('starts nothing after a signal during a restart', async () => {
  const { running, lines, printed, write } = await watching()
  write('hold', 'yes')
  write('.env', 'PORT=2')
  await printed('SIGTERM')
  running.child.kill('SIGINT')
  await printed('SIGINT')
  write('hold', '')
  await running.exit
  expect(lines()).toEqual(['start 1 a -', 'SIGTERM', 'SIGINT', 'end'])
})

it('waits for a change after the program has ended', async () => {
  const { running, printed, told, write } = await watching({ entries: 'PORT=1\nQUIT=1' })
  await told('ended with status 0')
  write('a.yaml', 'name: b')
  await printed('start 1 b -')
  await expect.poll(() => running.stderr.match(/ended/g).length, PATIENCE).toBe(2)
  running.child.kill('SIGTERM')
  await running.exit
  expect(running.child.signalCode).toBe('SIGTERM')
})
