import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { interpolate, loadConfigSync, memory } from '../../index.js'

const env = { SET: 'v', EMPTY: '', 'my-name': 'dashed', API_TOKEN: 'hunter2' }
const expand = (text) =>
  loadConfigSync({ providers: [interpolate(memory({ text, 'a-b': 1, none: '' }), { env })] }).get('text')

const REFERENCES = ['SET', 'EMPTY', 'UNSET'].flatMap((name) =>
  [':-', '-', ':+', '+', ':?', '?'].flatMap((operator) =>
    ['', 'w', 'http://${SET}/${UNSET-x}'].map((operand) => `<\${${name}${operator}${operand}}>`),
  ),
)

it.skipIf(process.platform === 'win32').each(REFERENCES)('expands %s as the shell does', (text) => {
  const { status, stdout } = spawnSync('/bin/sh', ['-c', `printf %s "${text}"`], { env, encoding: 'utf8' })
  if (status === 0) expect(expand(text)).toBe(stdout)
  else expect(() => expand(text)).toThrow(expect.objectContaining({ code: 'undefined_reference' }))
})

it.each([
  ['${my-name}', 'dashed'],
  ['${my-name:-x}', 'dashed'],
  ['${other-name:-x}', 'x'],
  ['${config:a-b}', 1],
  ['${config:a-b:+on}', 'on'],
  ['${config:none:+on}', ''],
  ['${config:a-b:?needed}', 1],
  ['\\${SET} $SET', '\\v $SET'],
])('expands %s to %j', (text, expected) => expect(expand(text)).toBe(expected))

it.each([
  ['${UNSET:?ask the team}', 'the variable UNSET is not set: ask the team'],
  ['${EMPTY:?not ${API_TOKEN}}', 'the variable EMPTY is empty: not ${API_TOKEN}'],
  ['${config:none:?needed}', 'the key none is empty: needed'],
])('reports the message of %s', (text, message) => expect(() => expand(text)).toThrow(message))
