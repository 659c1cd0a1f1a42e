import { readFileSync } from 'node:fs'
import { loadConfig } from '@varve/core'
import { stringifyConfig, writeConfig } from '@varve/provider-file'
import { yaml } from '@varve/provider-file/yaml'
import { expectNoCanary, expectSecret } from '../support/canary.js'
import { failure, node, scratch } from '../support/helpers.js'
import { COMMAND } from '../support/project.js'

/** Checks explain, events, logging, warnings, errors and export, for a source that has the canary at `app.title`. */
export async function expectHiddenEverywhere(create) {
  await expectSecret({ providers: [create()] }, 'app.title')
  expectNoCanary(await failure(loadConfig({ providers: [create()], defaults: { app: { title: 1 } } })))
  const warnings = []
  const onWarning = (warning) => warnings.push(warning)
  const config = await loadConfig({ providers: [create()], defaults: { app: { titel: '' } }, onWarning })
  const whole = await loadConfig({ providers: [create()] })
  const path = scratch()('out.json')
  await writeConfig(whole, path)
  expectNoCanary([warnings, config.explain(), stringifyConfig(whole, yaml), readFileSync(path, 'utf8')])
}

export const varve = (line, cwd, env = {}) => node([COMMAND, ...line.split(' ')], { cwd, env })
