// A Next application in a workspace. Its recipe is that of the manual.
import { blocksOf } from '../manual/blocks.js'

export const HOSTILE = "</script><!-- \u2028 '\\ <script>"

/** Next must not ask the registry for upgrades, or write instructions into the project. */
export const QUIET = 'agentRules: false, experimental: { agentUpgrade: false, cpus: 1 }'

export const definition = (from, source, more = '') => `
import { defineConfig, dotenvFiles, env, secretsDir, ${source} } from '${from}'
import { z } from 'zod'

const schema = z.object({
  title: z.string(),
  motto: z.string(),
  region: z.string(),
  team: z.string(),
  size: z.number(),
  apiToken: z.string(),
  ${more}
})

export default defineConfig(({ profile }) => ({
  schema,
  providers: [
    ${source}('config/app.yaml'),
    ${source}(\`config/[\${profile}].yaml\`, { optional: true }),
    secretsDir('secrets', { optional: true }),
    dotenvFiles({ mode: profile, up: true, prefix: 'APP' }),
    env({ prefix: 'APP' }),
  ],
}), {
  profiles: ['development', 'production', 'staging'],
  profile: process.env.STAGE ?? process.env.NODE_ENV,
  public: ['title', 'motto', 'region', 'team', 'size'],
})
`

export const yaml = (title, size = 1) => `title: ${title}\nsize: ${size}\nmotto: ${JSON.stringify(HOSTILE)}\n`

/** Both components read as their module loads, which is the earliest that they can. */
const reader = (name, from) =>
  `
import { publicValues } from '${from}'
import type definition from '../varve.config.js'
const values = publicValues<typeof definition>()
`.concat(
    name === 'Client'
      ? `import { useEffect, useState } from 'react'
export function Client(_: { extra?: string }) {
  const [id, setId] = useState('rendered')
  useEffect(() => setId('client'), [])
  return <pre id={id}>{JSON.stringify(values)}</pre>
}`
      : `export const Server = () => <pre id="server">{JSON.stringify(values)}</pre>`,
  )

/** The files that the manual shows, by their names. */
export const RECIPE = Object.fromEntries(
  blocksOf('docs/next.md').flatMap(({ file, content }) => (file ? [[file, content]] : [])),
)

export const APPLICATION = {
  'package.json': '{ "private": true }',
  'varve.config.ts': definition('varve/read', 'yamlFile'),
  'config/app.yaml': yaml('built'),
  '.env': 'APP_REGION=north\n',
  'app/client.tsx': `'use client'${reader('Client', 'varve/web')}`,
  'app/server.tsx': reader('Server', 'varve/web'),
  'app/layout.tsx': `export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>`,
  'app/page.tsx': `import { Client } from './client'
import { Server } from './server'
export default () => <><Server /><Client /></>`,
}
