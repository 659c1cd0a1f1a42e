import { randomUUID } from 'node:crypto'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { SecretsManager } from '@aws-sdk/client-secrets-manager'
import { SSM } from '@aws-sdk/client-ssm'
import { CANARY } from '../../../tests/support/canary.js'

process.env.AWS_EC2_METADATA_DISABLED = 'true'

const PAGE_SIZE = 10

/** Every second page is empty, as a page of AWS may be. */
function pageOf(parameters, { Path, Recursive, WithDecryption, NextToken = '0' }) {
  const folder = Path.endsWith('/') ? Path : `${Path}/`
  const found = parameters
    .filter(({ Name }) => Path === '/' || Name.startsWith(folder))
    .filter(({ Name }) => Recursive || !Name.slice(folder.length).includes('/'))
    .map((each) => ({ Type: 'String', Version: 1, ...each }))
    .map((each) => (each.Type === 'SecureString' && !WithDecryption ? { ...each, Value: 'ciphertext' } : each))
  const number = Number(NextToken)
  const next = String(number + 1)
  if (number % 2 === 0) return { Parameters: [], NextToken: next }
  const end = ((number + 1) / 2) * PAGE_SIZE
  return { Parameters: found.slice(end - PAGE_SIZE, end), NextToken: end < found.length ? next : undefined }
}

/** An error reply that repeats a secret and the request's credentials, as a careless server might. */
export const refusal =
  (type, status = 400) =>
  (_, { headers }) => [status, { __type: type, message: `${CANARY} ${JSON.stringify(headers)}` }]

/** Both services on loopback, with real clients. `answer` replaces the reply, and stalls it by returning nothing. */
export async function standIn(contents = {}) {
  const aws = { parameters: [], secret: undefined, answer: undefined, requests: 0, waiting: 0, ...contents }
  const usual = (input, request) => {
    if (request.headers['x-amz-target'] === 'AmazonSSM.GetParametersByPath') return [200, pageOf(aws.parameters, input)]
    if (!aws.secret || input.SecretId !== 'app') return refusal('ResourceNotFoundException')(input, request)
    return [200, { VersionId: 'v1', ...aws.secret }]
  }
  const server = createServer(async (request, response) => {
    const input = await json(request).catch(() => undefined)
    if (!input) return
    aws.requests++
    aws.waiting++
    response.on('close', () => aws.waiting--)
    const [status, body] = (aws.answer ?? usual)(input, request) ?? []
    if (!status) return
    response.writeHead(status, { 'content-type': 'application/x-amz-json-1.1' })
    response.end(typeof body === 'string' ? body : JSON.stringify(body))
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))

  const settings = () => ({
    endpoint: `http://127.0.0.1:${server.address().port}`,
    region: 'us-east-1',
    credentials: { accessKeyId: `${CANARY}id`, secretAccessKey: CANARY + randomUUID(), sessionToken: `${CANARY}token` },
    defaultsMode: 'standard',
    maxAttempts: 1,
  })
  const clients = { ssm: new SSM(settings()), secrets: new SecretsManager(settings()) }
  const close = () => {
    for (const client of Object.values(clients)) client.destroy()
    server.closeAllConnections()
    return new Promise((closed) => server.close(closed))
  }
  return Object.assign(aws, clients, { close })
}
