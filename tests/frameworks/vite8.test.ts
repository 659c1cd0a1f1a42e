import { tarball } from './site.js'
import { testVite } from './vite-cases.js'

testVite(['vite@8', tarball()], {
  web: 'varve/web',
  imports: `import { defineConfig, env, yamlFile } from 'varve/read'`,
})
