import { readFileSync } from 'node:fs'
import { loadConfig, loadConfigSync } from '@varve/core'
import { describe, expect, it } from 'vitest'
import { FIXTURE } from '../../../../tests/support/formats.js'
import { scratch } from '../../../../tests/support/helpers.js'
import { file } from '../index.js'

const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE with a BOM': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE with a BOM': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
}

const defaults = { title: '', http: { port: 0, secure: false, tls: { mode: '' } }, db: { zip: '', ratio: '' } }
const values = {
  title: 'Café €5',
  http: { port: 8080, secure: true, tls: { mode: 'strict' } },
  db: { zip: '004217', ratio: '2.20' },
}

describe.each(Object.entries(FIXTURE))('%s', (name, text) => {
  it('loads synchronously from its own subpath', async () => {
    const provider = (await import(`../${name}.ts`))[`${name}File`](scratch({ rc: text })('rc'))
    expect(loadConfigSync({ defaults, providers: [provider] }).values).toEqual(values)
  })

  it.each(Object.entries(SAVED_AS))(
    'as %s gives the values and their positions, and saves only what changed',
    async (form, encode) => {
      const path = scratch({ [`app.${name}`]: encode(text) })(`app.${name}`)
      const provider = file(path)
      const config = await loadConfig({ defaults, providers: [provider], onWarning() {} })
      expect(config.values).toEqual(values)
      expect(config.warnings.map(({ code }) => code)).toEqual(form === 'Windows-1252' ? ['legacy_encoding'] : [])
      for (const { value, origin } of config.explain()) {
        const { start, end } = origin.range
        expect([origin.source, end.line]).toEqual([path, start.line])
        expect(text.split('\n')[start.line - 1].slice(start.column - 1, end.column - 1)).toMatch(
          new RegExp(`^(["']?)${value}\\1$`),
        )
      }
      await config.save(provider, { 'http.port': 9, 'db.zip': '00001' })
      expect(readFileSync(path)).toEqual(encode(text.replace('8080', '9').replace('004217', '00001')))
    },
  )
})
