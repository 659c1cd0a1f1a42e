import { expect, it } from 'vitest'
import { node, scratch, script } from '../support/helpers.js'

it('keeps each relative path where it was when the working folder changes', () => {
  const at = scratch({ 'conf/a.yaml': 'file: data', 'later/empty': '', 'last/empty': '' })
  const program = `
    import { loadConfig, memory } from '@varve/core'
    import { file } from '@varve/provider-file'
    import { yaml } from '@varve/provider-file/yaml'
    import { param, parameters } from '@varve/schema'
    process.chdir(process.argv[1])
    const remote = { name: 'remote', load: () => yaml.parse('remote: data', 'http://host/app.yaml') }
    const providers = [file('conf/a.yaml'), remote, memory({ memory: 'data' })]
    process.chdir('later')
    const schema = parameters({ file: param.path(), remote: param.path(), memory: param.path(), n: param.int().optional() })
    const config = await loadConfig({ schema, providers })
    process.chdir('../last')
    config.set('n', 1)
    await config.reload()
    console.log(JSON.stringify(config.values))`
  expect(JSON.parse(node(script(program, at())).stdout)).toEqual({
    file: at('conf/data'),
    remote: at('later/data'),
    memory: at('later/data'),
    n: 1,
  })
})
