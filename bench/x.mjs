const T = []
let t = process.hrtime.bigint()
const m = (n) => {
  const u = process.hrtime.bigint()
  T.push([n, Number(u - t) / 1e6])
  t = process.hrtime.bigint()
}
await import('/tmp/b/e1.mjs')
m('empty')
await import('/tmp/b/e2.mjs')
m('empty2')
await import('@varve/tree')
m('tree')
const { loadConfigSync } = await import('@varve/core')
m('core')
const { env } = await import('@varve/provider-env')
m('env')
const { jsonFile } = await import('@varve/provider-file/json')
m('json')
const w = (p) => ({
  ...p,
  load(c) {
    m('pre')
    const r = p.load(c)
    m('load ' + p.name.slice(0, 4))
    return r
  },
})
const ps = [w(jsonFile(process.argv[2])), w(env({ prefix: 'APP' }))]
m('factories')
const c = loadConfigSync({ providers: ps })
m('rest')
c.get('s0.g0.k0')
m('get')
console.log(JSON.stringify(T))
