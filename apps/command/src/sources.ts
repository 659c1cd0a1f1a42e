import { readFileSync } from 'node:fs'
import { loadConfig, type Provider, type StandardSchema } from '@varve/core'
import type { CliProvider } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { type FileOptions, type FormatName, file, formatFor } from '@varve/provider-file'
import { FORMAT_FAMILIES, formatOfFileName } from '@varve/shared'
import { ConfigError, createIssue, fail, fromPlain } from '@varve/tree'

/** One source as the operator named it. */
export interface Source {
  readonly kind: string
  readonly text: string
}

const SOURCE_FLAGS = ['file', 'env', 'etcd', 'consul']

/** Only an extension makes a key a document, since `acme.service` is as likely a prefix as a unit file. */
function isDocumentKey(key: string): boolean {
  return formatOfFileName(key.slice(key.lastIndexOf('/') + 1), FORMAT_FAMILIES.flat()) !== undefined
}

export function sourcesOf(flags: CliProvider): Source[] {
  return flags.typed().flatMap(({ name, text }) => (SOURCE_FLAGS.includes(name) ? { kind: name, text } : []))
}

/** etcd's credentials and certificates, from the variables that etcdctl reads. */
function etcdAccess(): object {
  const { ETCDCTL_USER: user, ETCDCTL_PASSWORD, ETCDCTL_CACERT, ETCDCTL_CERT, ETCDCTL_KEY } = process.env
  const [, username, password = ETCDCTL_PASSWORD] = /^([^:]+)(?::(.*))?$/s.exec(user ?? '') ?? []
  const [ca, cert, key] = [ETCDCTL_CACERT, ETCDCTL_CERT, ETCDCTL_KEY].map((source) => {
    try {
      return source ? readFileSync(source) : undefined
    } catch (error) {
      return fail('file_unreadable', `cannot be read: ${(error as NodeJS.ErrnoException).code}`, '', {
        provider: '',
        source: `${source}`,
      })
    }
  })
  return { username, password, tls: ca || cert ? { ca, cert, key } : undefined }
}

async function remote({ kind, text }: Source): Promise<Provider> {
  const [, address, path = ''] =
    /^((?:\w+:\/\/)?[^/]+)(?:\/(.*))?$/.exec(text) ?? fail('bad_usage', `expected a URL after --${kind}`)
  const layout = isDocumentKey(path) ? { key: path, format: await formatFor(path) } : { prefix: path }
  if (kind === 'consul') return (await import('@varve/provider-consul')).consul({ address, ...layout })
  return (await import('@varve/provider-etcd')).etcd({ endpoints: address, ...layout, ...etcdAccess() })
}

/** `KEY=VALUE` picks the documents in which that key has that value, and those that lack the key, which are for all. */
function documentsFor(text: string | undefined): FileOptions['document'] {
  if (text === undefined || text === 'merge') return text
  if (/^\d+$/.test(text)) return Number(text)
  const [, key = '', wanted] =
    /^([^=]+)=(.*)$/s.exec(text) ?? fail('bad_usage', 'expected --document with a number, merge or KEY=VALUE')
  return (values) => {
    const node = fromPlain(values).get(key)
    return !node || (node.isArray() ? node.children() : [node]).some(({ value }) => String(value) === wanted)
  }
}

export function fileOptionsOf(flags: CliProvider): FileOptions {
  return {
    document: documentsFor(flags.option('document')),
    encoding: flags.option('encoding'),
    imports: flags.option('imports'),
    anchors: flags.option('follow-anchors') ? 'follow' : undefined,
  }
}

/** Splits the text after `--file`, which may start with a format, as in `ini:/etc/app/rc`. */
export function splitFormat(text: string): { format: FormatName | undefined; path: string } {
  const [, format, path = text] = /^(json5?|yaml|toml|ini|properties|hcl|dotenv|env):(.+)$/s.exec(text) ?? []
  return { format: format as FormatName | undefined, path }
}

export async function providerFor(source: Source, options: FileOptions): Promise<Provider> {
  const { kind, text } = source
  if (kind === 'env') return env({ prefix: text })
  if (kind !== 'file') return remote(source)
  const { format, path } = splitFormat(text)
  return file(path, { ...options, format })
}

export async function schemaIn(path: string | undefined): Promise<StandardSchema | undefined> {
  if (path === undefined) return undefined
  const { values } = await loadConfig({ providers: [file(path)] })
  const { jsonSchema } = await import('@varve/validator-ajv')
  try {
    return jsonSchema(values)
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    throw new ConfigError(
      error.issues.map(({ code, message }) => createIssue(code, message, '', { provider: '', source: path })),
    )
  }
}
