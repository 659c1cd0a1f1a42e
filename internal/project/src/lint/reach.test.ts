import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { node } from '../../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../../tests/support/project.js'

function definition(options, { head = '', rest = '' } = {}) {
  return `import { readFileSync } from 'node:fs'
    import { configDir, defineConfig, dotenvFiles, env, file, secretsDir } from 'varve'
    ${head}
    export default defineConfig(({ profile }) => (${options}), { profiles: ['dev', 'prod'], ${rest} })`
}

function lint(files, folder = '.') {
  const { at } = application(files)
  execFileSync('git', ['init', '-q'], { cwd: at() })
  execFileSync('git', ['add', '-f', ...Object.keys(files).filter((name) => !name.includes('untracked'))], { cwd: at() })
  const { stdout, stderr } = node([COMMAND, 'lint', '--fix', '--json'], { cwd: at(folder) })
  expectNoCanary(stdout + stderr)
  expect(stdout, stderr).not.toBe('')
  const found = JSON.parse(stdout).findings.map(({ code, path }) => `${code} ${path}`)
  return { found, stderr, read: (name) => readFileSync(at(name), 'utf8') }
}

it.each([
  { rest: 'profile: dotenvFiles().variables().STAGE' },
  { head: "import { stage } from './stage.js'", rest: 'profile: stage' },
])('keeps an entry that the definition reads: $rest', (parts) => {
  const { found, read } = lint({
    'varve.config.js': definition(
      "{ defaults: { stage: 'prod', port: 1 }, providers: [dotenvFiles({ mode: profile })] }",
      parts,
    ),
    'stage.js': "import { dotenvFiles } from 'varve'\nexport const { STAGE: stage } = dotenvFiles().variables()",
    '.env': 'STAGE=prod\nPORT=1\n',
  })
  expect([found, read('.env')]).toEqual([[], 'STAGE=prod\n'])
})

it("leaves a file outside the definition's folder, but finds its secrets", () => {
  const shared = `PORT=3000\nAPI_TOKEN=${CANARY}\n`
  const { found, read } = lint(
    {
      'api/varve.config.js': definition(
        "{ defaults: { port: 1, pool: 1, apiToken: '' }, providers: [dotenvFiles({ up: true })] }",
      ),
      'api/.env': 'PORT=4000\nPOOL=1\n',
      '.env': shared,
    },
    'api',
  )
  expect([found, read('.env'), read('api/.env')]).toEqual([['secret_in_clear apiToken'], shared, 'PORT=4000\n'])
})

it('leaves values with ignored tags', () => {
  const lower = 'a: !GetAtt x\nb: [!GetAtt x]\nc: !One\n  d: 1\ne: !Ref x\n'
  const upper = 'a: !Ref x\nb: [!Ref x]\nc: !Two\n  d: 1\ne: x\n'
  const { found, read } = lint({
    'varve.config.js': definition("{ providers: [file('a.yaml'), file('b.yaml')] }"),
    'a.yaml': `${lower}f: 1\n`,
    'b.yaml': `${upper}f: 1\n`,
  })
  expect([found, read('a.yaml'), read('b.yaml')]).toEqual([[], `${lower}f: 1\n`, upper])
})

it('finds the tracked files of a folder of secrets', () => {
  const { found } = lint({
    'varve.config.js': definition("{ providers: [secretsDir('sec')] }"),
    'sec/key': `${CANARY}\n`,
    'sec/empty': '',
    'sec/untracked': CANARY,
  })
  expect(found).toEqual(['secret_in_clear key'])
})

it.each([
  ['sec/untracked', []],
  ['sec/x', ['secret_in_clear db.password']],
])('takes NAME_FILE=%s for no unknown key, and judges its file', (path, more) => {
  const providers = "[dotenvFiles({ prefix: 'APP' }), env({ prefix: 'APP', readFile: readFileSync })]"
  const { found } = lint({
    'varve.config.js': definition(`{ defaults: { db: { password: '' } }, strict: true, providers: ${providers} }`),
    '.env': `APP_DB_PASSWORD_FILE=${path}\nAPP_TYPO=1\n`,
    [path]: CANARY,
  })
  expect(found).toEqual(['unknown_key typo', ...more])
})

it.each(['', "schema: (await import('zod')).z.never(),"])('warns once of what it did not judge %s', (schema) => {
  const { stderr } = lint({
    'varve.config.js': definition("{ ...more, providers: [configDir('config', { profile }), dotenvFiles()] }", {
      head: `const more = { ${schema} }`,
    }),
    'config/default.xml': '<a/>',
    '.env': `API_TOKEN=${CANARY}\nAPI_TOKEN=\n`,
  })
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/default\.xml: warning: skipped/),
    expect.stringMatching(/\.env:2:\d+: warning: /),
  ])
})
