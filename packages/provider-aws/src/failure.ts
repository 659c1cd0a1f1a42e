import { fail, type Origin } from '@varve/tree'

/** What an error of the SDK may have. Its text can repeat a reply or a credential, so none of it is printed. */
interface SdkError {
  readonly name?: string
  readonly code?: string
  readonly message?: string
  readonly $metadata?: { readonly httpStatusCode?: number }
}

const REASONS = {
  denied: 'access was denied',
  not_found: 'it does not exist',
  throttled: 'AWS is throttling requests',
  unreachable: 'AWS cannot be reached',
  timeout: 'AWS did not answer in time',
  remote_error: 'the request failed',
}

type FailureCode = keyof typeof REASONS

/** The errors of AWS, the SDK and the system that are known, and so are safe to name. */
const KNOWN_ERRORS: readonly (readonly [FailureCode, readonly string[]])[] = [
  [
    'denied',
    [
      'AccessDeniedException',
      'CredentialsProviderError',
      'DecryptionFailure',
      'ExpiredTokenException',
      'IncompleteSignature',
      'InvalidClientTokenId',
      'InvalidKeyId',
      'InvalidSignatureException',
      'UnrecognizedClientException',
    ],
  ],
  ['not_found', ['ResourceNotFoundException']],
  ['throttled', ['ThrottlingException', 'TooManyRequestsException', 'RequestLimitExceeded']],
  ['unreachable', ['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH']],
  ['timeout', ['ETIMEDOUT', 'TimeoutError']],
  [
    'remote_error',
    [
      'InternalServerError',
      'InternalServiceError',
      'InvalidNextToken',
      'InvalidParameterException',
      'InvalidRequestException',
      'ValidationException',
    ],
  ],
]

const CODES_BY_STATUS: Readonly<Record<number, FailureCode>> = {
  401: 'denied',
  403: 'denied',
  429: 'throttled',
  502: 'unreachable',
  503: 'unreachable',
  504: 'timeout',
}

/** Throws the `ConfigError` for what the SDK threw. */
export function failRequest(thrown: unknown, origin: Origin): never {
  const error: SdkError = thrown ?? {}
  // The system's code comes first, since the SDK names a reset connection TimeoutError.
  for (const name of [error.code, error.name]) {
    const [code] = KNOWN_ERRORS.find(([, names]) => name && names.includes(name)) ?? []
    if (code) fail(code, `${REASONS[code]}: ${name}`, '', origin)
  }
  if (error.message === 'Region is missing') fail('invalid_option', 'the client has no region', '', origin)

  const status = error.$metadata?.httpStatusCode
  if (typeof status !== 'number') {
    fail('remote_error', 'the client got no reply; check its endpoint, credentials and TLS settings', '', origin)
  }
  const code = CODES_BY_STATUS[status] ?? 'remote_error'
  fail(code, `${REASONS[code]}: HTTP ${status}`, '', origin)
}
