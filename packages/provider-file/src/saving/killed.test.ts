import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { loadConfigSync } from '@varve/core'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { scratch, script, startNode } from '../../../../tests/support/helpers.js'
import { jsonFile } from '../json.js'

const WRITER = `import { loadConfigSync } from '@varve/core'; import { jsonFile } from '@varve/provider-file/json'
  const config = loadConfigSync({ providers: [jsonFile(process.argv[1], { name: 'f' })] })
  for (let n = config.get('first') + 1; ; n++) { await config.save('f', { first: n, last: n }); process.stdout.write('.') }`

it('leaves a whole file each of 100 times that its writer is killed', async () => {
  const padding = 'x'.repeat(200_000)
  const at = scratch({ 'a.json': JSON.stringify({ first: 0, padding, last: 0 }) })
  let before = 0
  for (const moment of fc.sample(fc.noBias(fc.nat(20)), 100)) {
    const { child, exit } = startNode(script(WRITER, at('a.json')))
    // Its first save shows that the last one's lock did not stop it.
    await once(child.stdout, 'data')
    setTimeout(() => child.kill('SIGKILL'), moment)
    await exit
    const { first, ...rest } = JSON.parse(readFileSync(at('a.json'), 'utf8'))
    expect(rest).toEqual({ padding, last: first })
    expect(first).toBeGreaterThan(before)
    before = first
  }
  await loadConfigSync({ providers: [jsonFile(at('a.json'), { name: 'f' })] }).save('f', { first: 0 })
  expect(readdirSync(at())).toEqual(['a.json'])
})
