// How each library loads one file and the environment. Each gives its own `get`.

/** Plain values have no `get`, so this is what their users write. */
const getterOf = (values) => (path) => path.split('.').reduce((node, key) => node[key], values)

/** @type {Record<string, (job: { folder: string, format: string }) => Promise<(path: string) => unknown>>} */
export const LIBRARIES = {
  async varve({ folder, format }) {
    const [{ loadConfigSync }, { env }, parser] = await Promise.all([
      import('@varve/core'),
      import('@varve/provider-env'),
      import(`@varve/provider-file/${format}`),
    ])
    const config = loadConfigSync({
      providers: [parser[`${format}File`](`${folder}/default.${format}`), env({ prefix: 'APP' })],
    })
    return (path) => config.get(path)
  },

  async 'varve/read'({ folder, format }) {
    const { env, readConfigSync, [`${format}File`]: source } = await import('varve/read')
    const values = readConfigSync({ providers: [source(`${folder}/default.${format}`), env({ prefix: 'APP' })] })
    return getterOf(values)
  },

  async 'varve, file()'({ folder, format }) {
    const [{ loadConfig }, { env }, { file }] = await Promise.all([
      import('@varve/core'),
      import('@varve/provider-env'),
      import('@varve/provider-file'),
    ])
    const config = await loadConfig({ providers: [file(`${folder}/default.${format}`), env({ prefix: 'APP' })] })
    return (path) => config.get(path)
  },

  async 'varve, whole'({ folder, format }) {
    const { env, file, loadOrExit } = await import('varve')
    const config = await loadOrExit({ providers: [file(`${folder}/default.${format}`), env({ prefix: 'APP' })] })
    return (path) => config.get(path)
  },

  async config() {
    const { default: config } = await import('config')
    return (path) => config.get(path)
  },

  async convict({ folder, format }) {
    const { default: convict } = await import('convict')
    if (format === 'yaml') convict.addParser({ extension: 'yaml', parse: (await import('js-yaml')).load })
    // Only the key that a variable sets is declared, which is convict's quickest way.
    const schema = { s0: { g0: { k0: { default: '', env: 'APP__S0__G0__K0' } } } }
    const config = convict(schema).loadFile(`${folder}/default.${format}`)
    return (path) => config.get(path)
  },

  async nconf({ folder, format }) {
    const { default: nconf } = await import('nconf')
    const parser = format === 'yaml' ? { parse: (await import('js-yaml')).load } : nconf.formats.json
    const transform = ({ key, value }) =>
      key.startsWith('APP__') && { key: key.slice(5).toLowerCase().replaceAll('__', '.'), value }
    nconf.env({ logicalSeparator: '.', transform })
    nconf.file({ file: `${folder}/default.${format}`, format: parser, logicalSeparator: '.' })
    return (path) => nconf.get(path)
  },

  async c12({ folder, format }) {
    const { loadConfig } = await import('c12')
    const overrides = { s0: { g0: { k0: process.env.APP__S0__G0__K0 } } }
    const { config } = await loadConfig({ cwd: folder, configFile: `default.${format}`, overrides })
    return getterOf(config)
  },
}
