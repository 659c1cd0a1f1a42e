import { loadConfigSync, memory } from '@varve/core'
import { describe, expect, it } from 'vitest'
import yargs from 'yargs'
import { fromYargs } from './index.js'

const BELOW = { port: 80, httpPort: 80, verbose: 3, workers: 4, db: { host: 'file', port: 5 } }

const serve = (parser) =>
  parser.positional('port', { default: 1 }).option('workers', { default: 1 }).count('verbose').boolean('quick')
const withServe = (parser) => parser.command(['serve [port]', 's'], '', serve)
const nested = (parser) =>
  parser.command('app', '', (app) => app.command('serve [port]', '', (each) => each.positional('port', { default: 1 })))
const configured = (configuration) => (parser) =>
  parser.parserConfiguration(configuration).option('http-port', { alias: 'p' }).option('workers', { default: 1 })
const withMap = (parser) => parser.option('db', { default: { host: 'default', port: 1 } })

describe.each([
  ['declared keys', (provider) => ({ defaults: BELOW, providers: [provider] })],
  ['the keys of a lower layer', (provider) => ({ providers: [memory(BELOW), provider] })],
])('over %s', (_, arrange) => {
  it.each([
    ['--port 2', (parser) => parser.option('port', { alias: 'listen-port' }), { port: 2 }],
    ['--listen 2', (parser) => parser.option('listen', { alias: ['l', 'port'] }), { port: 2 }],
    ['-p 2', (parser) => parser.option('p', { alias: 'port' }), { port: 2 }],
    ['serve 9', withServe, { port: 9 }],
    ['s 1', withServe, { port: 1 }],
    ['serve --quick 9', withServe, { port: 9, quick: true }],
    ['serve --workers 1', withServe, { workers: 1 }],
    ['serve --workers 0 --verbose', withServe, { workers: 0, verbose: 1 }],
    ['serve', withServe, {}],
    ['9', (parser) => parser.command('$0 [port]', '', serve), { port: 9 }],
    ['app serve 9', nested, { port: 9 }],
    ['app serve', nested, {}],
    ['--http-port 2', configured({ 'strip-dashed': true }), { httpPort: 2 }],
    ['-p 2', configured({ 'strip-aliased': true }), { httpPort: 2 }],
    ['', (parser) => parser.count('verbose'), {}],
    ['--workers 0', (parser) => parser, { workers: 0 }],
    ['', withMap, {}],
    ['--db.port 2', withMap, { db: { host: 'file', port: 2 } }],
  ])('gives only and all that "%s" typed', (line, declare, changed) => {
    for (const isParsedFirst of [false, true]) {
      const parser = declare(yargs(line.split(' ').filter(Boolean)))
      if (isParsedFirst) parser.parseSync()
      expect(loadConfigSync(arrange(fromYargs(parser))).values).toEqual({ ...BELOW, ...changed })
    }
  })
})

it('works inside a handler, and runs none a second time', () => {
  const seen = []
  const parser = yargs(['serve', '9'])
  parser.command('serve [port]', '', serve, () => {
    seen.push(loadConfigSync({ defaults: BELOW, providers: [fromYargs(parser)] }).values)
  })
  parser.parseSync()
  expect(seen).toEqual([{ ...BELOW, port: 9 }])
})

it.each([
  ['--id 1.10', '1.10'],
  ['--id=0x10', '0x10'],
  ['--id a --id b', 'b'],
])('gives "%s" to a text key as it was typed', (line, id) => {
  for (const parser of [yargs(line.split(' ')), yargs(line.split(' ')).option('id', {})]) {
    expect(loadConfigSync({ defaults: { id: '' }, providers: [fromYargs(parser)] }).values).toEqual({ id })
  }
})
