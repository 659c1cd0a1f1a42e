import { existsSync, readdirSync, statSync } from 'node:fs'
import { parse } from 'node:path'
import { isPlainObject, type Origin } from '@varve/tree'
import { objectOf } from './code.js'
import type { EnvFiles } from './env/files.js'
import { loaderOf } from './env/loader.js'
import { planForVariables, profilesNamedBy } from './env/plan.js'
import type { Manifest } from './manifest.js'
import { noteOn, type Plan } from './plan.js'
import { isDeploymentName, USUAL_PROFILES } from './profiles.js'

const FOLDER = 'config'
const SCRIPT = /\.(?:[cm]?js|ts|coffee)$/
const DATA = /\.(?:json[c5]?|hjson|toml|ya?ml|cson|properties|xml)$/
const ALWAYS_READ = /^(?:default|local|custom-environment-variables)(?:-|$)/
const PACKAGES = ['config', '@feathersjs/configuration']

function filesInFolder(): string[] {
  if (!statSync(FOLDER, { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(FOLDER).filter((name) => SCRIPT.test(name) || DATA.test(name))
}

export function usesNodeConfig(manifest: Manifest): boolean {
  const files = filesInFolder()
  const isOwn = (name: string): boolean => ['default', 'custom-environment-variables'].includes(parse(name).name)
  return files.some(isOwn) || (files.length > 0 && manifest.has(...PACKAGES))
}

/** The environment of a file such as `production.yaml` or `production-3.yaml`, which is one instance's. */
function environmentOf(file: string): string | undefined {
  const name = parse(file).name.replace(/-\d+$/, '')
  return /^[\w-]+$/.test(name) && !ALWAYS_READ.test(name) ? name : undefined
}

/** As in node-config, `NODE_ENV` may come from `.env`. */
function chooserOf(variables: readonly string[]): string {
  const names = ['NODE_CONFIG_ENV', 'NODE_ENV']
  const inFile = (name: string): string[] =>
    variables.includes(name) ? [`dotenvFiles({ expand: false }).variables().${name}`] : []
  return names.flatMap((name) => [`process.env.${name}`, ...inFile(name)]).join(' || ')
}

/** node-config's folder, with no schema: one would refuse the keys that only a deployment's own files have. */
export function planForNodeConfig(envFiles: EnvFiles, manifest: Manifest): Plan {
  const named = filesInFolder().filter(environmentOf)
  // A profile is loaded, and so run. A script such as config/db.js is more likely a module of the application.
  const modules = named.filter((file) => SCRIPT.test(file) && !isDeploymentName(environmentOf(file) ?? ''))
  const environments = named.flatMap((file) => (modules.includes(file) ? [] : (environmentOf(file) ?? [])))

  const hasEnvFile = envFiles.files.some(({ isSample }) => !isSample)
  const isLoadedToday = loaderOf(manifest).isKnown || (hasEnvFile && !manifest.has(...PACKAGES))
  const below = isLoadedToday ? planForVariables(envFiles, manifest) : undefined
  const others = [...environments, ...(below ? profilesNamedBy(envFiles) : [])]
  const profiles = others.length > 0 ? [...new Set([...USUAL_PROFILES, ...others.toSorted()])] : []
  return {
    sources: [...(below?.sources ?? []), `${FOLDER}/`],
    keys: undefined,
    providers: [
      ...(below?.providers ?? []),
      { provider: 'nodeConfig', args: objectOf(profiles.length > 0 && 'profile') },
    ],
    profiles,
    chooser: chooserOf(below?.variables ?? []),
    variables: below?.variables ?? [],
    notes: [
      ...(below?.notes ?? []),
      ...(!below && existsSync('.env')
        ? [noteOn('.env', 'file_skipped', 'this is not read, since no dependency reads it today')]
        : []),
      ...modules.map((file) =>
        noteOn(`${FOLDER}/${file}`, 'file_skipped', "if this is an environment's file, list it in profiles"),
      ),
    ],
  }
}

function holdsBigint(value: unknown): boolean {
  if (typeof value === 'bigint') return true
  return (Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(holdsBigint)
}

/** Why node-config gives another value, in the cases that give no error or warning of their own. */
export function nodeConfigDifference(value: unknown, { source, range }: Origin): string | undefined {
  if (holdsBigint(value)) return 'node-config rounds an integer this large; Varve gives a bigint'
  const isUnquoted = range !== undefined && range.end.column - range.start.column === String(value).length
  const isDate = /\.ya?ml$/.test(source) && isUnquoted && /^\d{4}-\d\d-\d\d(?:$|[Tt ]\d)/.test(String(value))
  return isDate ? 'node-config with js-yaml gives a Date; Varve gives the text' : undefined
}
