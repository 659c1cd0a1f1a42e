export type Kind = 'string' | 'port' | 'boolean' | 'url' | 'choice' | 'secret'

/** One entry of the `.env` file. */
export interface Variable {
  readonly name: string
  /** The name in camel case, for the libraries that keep keys apart from variables. */
  readonly key: string
  readonly kind: Kind
  readonly value: string | number | boolean
}

export const CHOICES: readonly string[] = ['debug', 'info', 'warn', 'error']

const SERVICES = ['http', 'database', 'cache', 'queue', 'mail', 'search', 'billing']

function variable(service: string, setting: string, kind: Kind, value: Variable['value']): Variable {
  return { name: `${service}_${setting}`.toUpperCase(), key: service + setting, kind, value }
}

/** Forty variables, of the kinds that a service usually has. */
export const VARIABLES: readonly Variable[] = [
  ...SERVICES.flatMap((service, index) => [
    variable(service, 'Host', 'string', `${service}.internal`),
    variable(service, 'Port', 'port', 8000 + index),
    variable(service, 'Enabled', 'boolean', index % 2 === 0),
    variable(service, 'Url', 'url', `https://${service}.example.com/v1`),
    variable(service, 'Level', 'choice', CHOICES[index % CHOICES.length] as string),
  ]),
  variable('service', 'Name', 'string', 'orders'),
  variable('service', 'Region', 'string', 'eu-west-1'),
  variable('database', 'User', 'string', 'orders_app'),
  variable('database', 'Password', 'secret', 'correct-horse-battery'),
  variable('billing', 'Token', 'secret', 'made-up-0123456789abcdef'),
]
