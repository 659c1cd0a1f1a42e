import { param, parameters, type Values } from '@varve/schema'

const declared = {
  service: {
    name: param.string('Name in logs and traces'),
    environment: param.enum('Where it is deployed', ['development', 'staging', 'production']),
    publicUrl: param.url('Public URL of the service'),
    greeting: param.string('What GET / answers'),
    shutdownGrace: param.duration('How long open requests may take to finish').default('10s').quiet(),
  },
  http: {
    port: param.port('Listening port; 0 picks a free one').default(8000),
    requestTimeout: param.duration('Deadline of one request').default('1m'),
    maxBody: param.bytes('Largest request body').default('100KB'),
    corsOrigins: param.list('Origins that browsers may call from', param.url()).default([]),
    compress: param.boolean('Compress responses').default(true).quiet(),
    trustProxy: param.boolean('Believe X-Forwarded-For').default(false).quiet(),
  },
  db: {
    url: param.url('PostgreSQL connection URL'),
    pool: {
      min: param.int('Connections kept open', { min: 0 }).default(0),
      max: param.int('Most connections at once', { min: 1 }).default(5),
      idleTimeout: param.duration('How long a spare connection lives').default('1m'),
    },
    statementTimeout: param.duration('Deadline of one statement').default('15s').quiet(),
    migrations: param.path('Folder of SQL migrations'),
  },
  cache: {
    url: param.url('Redis URL'),
    ttl: param.duration('How long an entry lives'),
    maxSize: param.bytes('Size of the in-process cache'),
    keyPrefix: param.string('Prefix of every cache key').default('orders:').quiet(),
  },
  queue: {
    brokers: param.list('Kafka brokers'),
    topic: param.string('Topic for order events'),
    concurrency: param.int('Messages handled at once', { min: 1 }).default(4).quiet(),
    retry: {
      maxAttempts: param.int('Tries before a message is parked', { min: 1 }).default(3),
      backoff: param.duration('Wait before the first retry').default('1s'),
    },
  },
  auth: {
    issuer: param.url('Who issues tokens'),
    audience: param.string('Whom tokens must be for'),
    signingSecret: param.string('Key that signs session cookies').sensitive(),
    tokenTtl: param.duration('How long a session lasts'),
  },
  log: {
    level: param.enum('Least severe level that is logged', ['debug', 'info', 'warn', 'error']).default('warn'),
    format: param.enum('How a line is written', ['text', 'json']).default('text').quiet(),
    labels: param.map('Added to every line').default({}).quiet(),
  },
  tracing: {
    enabled: param.boolean('Send traces').default(true).quiet(),
    sampleRate: param.number('Share of requests that are traced', { min: 0, max: 1 }).default(1).quiet(),
    collector: param.url('OTLP endpoint').default('http://localhost:4318').quiet(),
  },
  rateLimit: {
    requests: param.int('Requests allowed to one client in a window', { min: 1 }).default(100).quiet(),
    window: param.duration('Length of that window').default('1m').quiet(),
  },
  features: {
    maintenance: param.boolean('Answer GET / with 503').default(false).quiet(),
    giftCards: param.boolean('Accept gift cards').default(false).quiet(),
  },
}

export type Settings = Values<typeof declared>

export const schema = parameters(declared)
