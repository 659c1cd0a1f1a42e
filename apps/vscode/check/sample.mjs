// The project that the editor opens.
export const SAMPLE = {
  'package.json': '{ "private": true, "type": "module" }\n',
  'varve.config.ts': `import { defineConfig, dotenvFiles, env, file, param, parameters } from 'varve'

const schema = parameters({
  http: {
    host: param.string('Address to listen on').default('localhost'),
    port: param.port('Listening port').default(3000),
  },
  log: { level: param.enum('Least severe message to print', ['debug', 'info', 'warn']).default('info') },
  workers: param.int('Processes to start').default(1),
})

export default defineConfig(({ profile }) => ({
  schema,
  providers: [file('app.yaml'), file(\`app.\${profile}.yaml\`), dotenvFiles({ prefix: 'APP' }), env({ prefix: 'APP' })],
}), { profiles: ['development', 'production'] })
`,
  'app.yaml': 'workers: 2\nhttp:\n  hots: 0.0.0.0\n  port: 8080\n',
  'app.development.yaml': 'workers: 3\n',
  'app.production.yaml': 'workers: 8\nhttp:\n  port: 80\n',
  '.env.local': '# Settings of this machine\n',
}
