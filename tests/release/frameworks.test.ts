import { expect, it } from 'vitest'
import { application, compile, program, SOURCES } from './application.js'
import { run } from './shell.js'

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'commonjs',
  esModuleInterop: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
}

it.each([
  ['NestJS injects a typed configuration', 'nest', 'db.example:5432\n'],
  ['Fastify listens on a copy of a section', 'fastify', '127.0.0.1 db.example\n'],
])('%s, from the tarballs and from the git URL', (_, name, output) => {
  const programs = SOURCES.map(([, prefix], index) => [`main${index}.ts`, program(`${name}.ts`, prefix)])
  const at = application('current', {
    'tsconfig.json': { compilerOptions },
    'app.yaml': 'db:\n  host: db.example',
    ...Object.fromEntries(programs),
  })
  compile(at)
  for (const [file] of programs) expect(run(at(), 'node', file.replace('.ts', '.js'))).toBe(output)
})
