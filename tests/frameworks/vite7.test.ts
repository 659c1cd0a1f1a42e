import { tarball } from './site.js'
import { testVite } from './vite-cases.js'

const separate = ['web', 'core', 'tree', 'provider-file', 'provider-env'].map((folder) => tarball(folder))

testVite(['vite@7', ...separate], {
  web: '@varve/web',
  imports: `import { defineConfig } from '@varve/core'
import { env } from '@varve/provider-env'
import { yamlFile } from '@varve/provider-file/yaml'`,
})
