// A NestJS application whose service is given a typed configuration.
import 'reflect-metadata'
import { Injectable, Module } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { type Config, loadConfig } from '@varve/core'
import { file } from '@varve/provider-file'
import { z } from 'zod'

const schema = z.object({ db: z.object({ host: z.string(), port: z.number().default(5432) }) })

class Settings {
  constructor(readonly config: Config<z.output<typeof schema>>) {}
}

@Injectable()
class Database {
  constructor(private readonly settings: Settings) {}

  address(): string {
    // @ts-expect-error The schema has no such key.
    this.settings.config.get('db.prot')
    const port: number = this.settings.config.get('db.port')
    return `${this.settings.config.values.db.host}:${port}`
  }
}

const useFactory = async () => new Settings(await loadConfig({ schema, providers: [file('app.yaml')] }))

@Module({ providers: [{ provide: Settings, useFactory }, Database] })
class Application {}

NestFactory.createApplicationContext(Application, { logger: ['error'] }).then((application) => {
  console.log(application.get(Database).address())
  return application.close()
})
