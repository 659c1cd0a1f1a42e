# What every deployment of the orders service shares.
service:
  name: orders
  environment: development
  public-url: http://localhost:8080
  greeting: Hello from Varve # edit this while `serve` is running

http:
  port: 8080
  request-timeout: 30s
  max-body: 1MiB
  cors-origins: [http://localhost:3000]

db:
  url: postgres://orders:not-a-real-password@localhost:5432/orders
  pool: { min: 2, max: 10, idle-timeout: 5m }
  migrations: ../migrations

cache:
  url: redis://localhost:6379/0
  ttl: 10m
  max-size: 64MiB

queue:
  brokers:
    - localhost:9092
  topic: orders.events
  retry:
    max-attempts: 5
    backoff: 250ms

auth:
  issuer: https://id.example.com
  audience: orders
  signing-secret: not-a-real-secret
  token-ttl: 1h

log:
  level: debug
  labels: { team: checkout }
