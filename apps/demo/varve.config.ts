import { defineConfig } from '@varve/core'
import { env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import { bundled } from './src/files.js'
import { schema } from './src/schema.js'

export default defineConfig(
  ({ profile }) => ({
    schema,
    strict: true,
    providers: [file(bundled('base.yaml')), file(bundled(`${profile}.toml`)), env({ prefix: 'APP' })],
    restart: ['http.port'],
  }),
  { profiles: ['staging', 'development', 'production'], profile: process.env.DEMO_PROFILE },
)
