/** Makes `varve/read` create full providers in place of read-only ones, so that a tool can watch and save their files. */
export async function useFullSources(): Promise<void> {
  const [{ secretsDir }, { dotenvFiles }, { jsonFile }, { tomlFile }, { yamlFile }] = await Promise.all([
    import('@varve/provider-file'),
    import('@varve/provider-file/dotenv'),
    import('@varve/provider-file/json'),
    import('@varve/provider-file/toml'),
    import('@varve/provider-file/yaml'),
  ])
  const sources = { secretsDir, dotenvFiles, jsonFile, tomlFile, yamlFile }
  Object.assign(globalThis, { [Symbol.for('varve.fullSources')]: sources })
}
