import { randomBytes, randomUUID } from 'node:crypto'
import { loadConfigSync, memory } from '@varve/core'
import { expect, it } from 'vitest'

const hex = (bytes) => randomBytes(bytes).toString('hex')
const SHORT = `Zq8${hex(4)}`
const RANDOM = `a1B2c3${hex(13)}`
const X = '[redacted]'
const shown = (path, value) => loadConfigSync({ providers: [memory({ [path]: value })] }).explain(path).value

it.each([
  ['a YAML line', 'db:\n  user: app\n  password: %\n  port: 1\n', SHORT],
  ['a line alone', 'password: %', SHORT],
  ['a line with a plain word', 'user: app\npassword: %', 'changeme'],
  ['a list item with a comment', '- bindPW: % # rotate\r\n- b: 1', SHORT],
  ['a line that is commented out', '# password: %\n', SHORT],
  ['a quoted value', 'password: "%"\n', `${SHORT} and \\" more`],
  ['a block scalar', 'password: |\n  %\nuser: app', SHORT],
  ['the value after a name', '- name: DB_PASSWORD\n  value: %\n- name: MODE\n  value: dev', SHORT],
  ['a flow map', 'db: { password: %, user: app }', SHORT],
  ['a random value under a key', 'receivers:\n  - routing_key: %\n', RANDOM],
  ['a random value in a flag', 'agent -encrypt=% -server', RANDOM],
  ['an aligned INI line', '[db]\npassword   =  %\nuser       =  app', SHORT],
  ['a directive', 'port 6379\nrequirepass %\n', SHORT],
  ['an XML element', '<user>app</user><password>%</password>', SHORT],
  ['an htpasswd line', 'admin:%\n', `$apr1$${hex(4)}$${hex(11)}`],
  ['a list of logins in a Compose file', 'a:%,b:%', `$$2y$$05$$${hex(26)}`],
  ['an Argon2 hash', 'admin:%', `$argon2id$v=19$m=65536,t=3,p=4$${hex(8)}$${hex(16)}`],
  ['an LDAP hash', 'admin:%', `{SSHA}${randomBytes(24).toString('base64')}`],
  ["PostgreSQL's SQL", "CREATE USER app WITH PASSWORD '%';", "x''y"],
  ["MySQL's SQL", "create user 'app' identified with caching_sha2_password by '%';", 'x'],
])('hides only the secret in %s', (_, text, secret) => {
  expect(shown('a', text.split('%').join(secret))).toBe(text.replaceAll('%', X))
})

it.each([
  'token: expired',
  'db.password: expected a string, found 5\ndb.port: missing',
  'Subject\npassword reset\n',
  'password: ${DB_PASSWORD}\ntoken: "{{ .Values.token }}"\nsecret: null\ncredentials: {}\n',
  'password:\nuser: app',
  'password_file: /run/secrets/db\nrenew_token: true\n',
  'rewrite ^/(a)(b)$ /$1$2',
])('shows %j', (text) => expect(shown('a', text)).toBe(text))

it.each([
  ['encrypt', randomBytes(16).toString('base64')],
  ['encryption.proxy', RANDOM],
  ['VAULT_DEV_ROOT_TOKEN_ID', `a1b2c3d4${randomUUID().slice(8)}`],
  ['approle.secret_id', RANDOM],
  ['pagerduty.routing_key', RANDOM],
  ['keys.primary', RANDOM],
  ['tokenStore.github.ci', RANDOM],
  ['secretString', 'text'],
  ['SecretString.user', 'text'],
])('hides the value of %s', (path, value) => expect(shown(path, value)).toBe(X))

it.each([
  ['encryption', 'chacha20-poly1305'],
  ['encryption.publicKey', RANDOM],
  ['encryption.kmsKeyId', RANDOM],
  ['auth.clientId', RANDOM],
  ['auth.image.tag', RANDOM],
  ['routing_key', 'orders.eu1.created.v2'],
  ['connectionString', 'Server=h'],
])('shows the value of %s', (path, value) => expect(shown(path, value)).toBe(value))
