// The names are spelt as real projects spell them. Which are secret is model-labelled.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadConfigSync, memory } from '@varve/core'
import { expect, it } from 'vitest'
import * as tables from '../../packages/core/src/secrecy/words.js'
import { ROOT } from '../support/helpers.js'

const SECRET = `AWS_SECRET_ACCESS_KEY secretAccessKey DB_PASS smtp.pass MYSQL_PWD DB_PW password2 SECRET_KEY_BASE ENCRYPTION_KEY
  APP_KEY salt credentials acl.tokens.agent PGPASSWORD POSTGRES_PASSWORD MYSQL_ROOT_PASSWORD REDIS_PASSWORD requirepass
  GITHUB_TOKEN NPM_TOKEN _authToken _auth SLACK_BOT_TOKEN VAULT_TOKEN refresh_token JWT_SECRET NEXTAUTH_SECRET clientSecret
  spring.datasource.password server.ssl.key-store-password STRIPE_SECRET_KEY STRIPE_WEBHOOK_SECRET OPENAI_API_KEY apikey
  x-api-key RAILS_MASTER_KEY MEILI_MASTER_KEY DJANGO_SECRET_KEY MINIO_ACCESS_KEY AZURE_STORAGE_ACCOUNT_KEY signingKey
  NEW_RELIC_LICENSE_KEY private_key PRIVATE_KEY_BASE64 ssh_key deploy_key client-key-data AUTH_KEY NONCE_SALT API_TOKEN_SALT
  APP_KEYS app.key jwt.key passphrase GPG_PASSPHRASE passwd RABBITMQ_DEFAULT_PASS wpa_psk password_hash DB_PASSWORD_PROD
  Authorization storepass SECRET_1 pepper passWord N8N_ENCRYPTION_KEY
  JWT_SECRET_V2 SMTP_PASSWORD_ADMIN DBPASS GITHUB_PAT COOKIE_KEYS`

const HARMLESS = `bypass compass maxTokens sortKey publicKey tokenTtl max_tokens max_output_tokens passport passive passthrough
  password_min_length passwordResetUrl PASSWORD_FILE secretName secretKeyRef token_url token_endpoint tokenizer token_type
  AWS_ACCESS_KEY_ID AWS_REGION client_id keyspace keyboard monkey hotkey key keys keyPrefix cache_key partitionKey primary_key
  foreignKey routing_key ssh_public_key ssh_key_path KEYCLOAK_URL keystore.type key_size apiKeyHeader apiUrl api.version
  auth.provider author authority auth_mode oauth.scope salt_rounds basalt power pwm password_policy credentials_file
  credentialsProvider secretary DB_HOST DB_USER username NODE_ENV session.timeout licence license_url private encryption
  signing.algorithm two_pass access_log`

const names = (text) => text.split(/\s+/)
const shown = (name, value = 'text') => loadConfigSync({ providers: [memory({ [name]: value })] }).explain(name).value

it('has at least sixty names of each kind', () => {
  expect(Math.min(new Set(names(SECRET)).size, new Set(names(HARMLESS)).size)).toBeGreaterThanOrEqual(60)
})

it.each(names(SECRET))('hides %s, but not as a switch', (name) => {
  expect([shown(name), shown(name, false), shown(name, 'true')]).toEqual(['[redacted]', false, 'true'])
})

it.each(names(HARMLESS))('shows %s', (name) => expect(shown(name)).toBe('text'))

it.each(Object.entries(tables))('has the table %s in the manual', (_, words) => {
  expect(readFileSync(join(ROOT, 'docs/secrets.md'), 'utf8')).toContain(
    `| ${words.map((word) => `\`${word}\``).join(', ')} |`,
  )
})
