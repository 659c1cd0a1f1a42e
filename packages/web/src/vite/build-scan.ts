import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { issueFor, type Leak, Scanner } from '@varve/project'
import type { Environment, Rollup } from 'vite'
import { ask } from '../loading/client.js'
import { OutputFolder } from './output.js'
import type { Session } from './session.js'

type Output = Pick<Rollup.NormalizedOutputOptions, 'dir' | 'file'>

const folderOf = ({ dir, file = '' }: Output): string => resolve(dir ?? dirname(file))

function refuse(leaks: readonly Leak[]): void {
  const lines = leaks.map((leak) => `\n  ${issueFor(leak).message}`)
  if (leaks.length > 0) throw new Error(`The build would send secrets to browsers${lines.join('')}`)
}

/** The scan of one build for browsers. */
export class BuildScan {
  readonly #session: Session
  readonly #environment: Environment
  readonly #folders = new Map<string, OutputFolder>()
  #scanner: Promise<Scanner> | undefined

  constructor(session: Session, environment: Environment) {
    this.#session = session
    this.#environment = environment
  }

  /** The first call must come before the build writes there. */
  folder(output: Output): OutputFolder {
    const path = folderOf(output)
    const folder = this.#folders.get(path) ?? new OutputFolder(path, this.#environment)
    this.#folders.set(path, folder)
    return folder
  }

  async inMemory(bundle: Rollup.OutputBundle): Promise<void> {
    const scanner = await this.#ready()
    const files = Object.values(bundle)
    refuse(files.flatMap((file) => scanner.inText(file.type === 'chunk' ? file.code : file.source, file.fileName)))
  }

  async onDisk(output: Output, bundle: Rollup.OutputBundle): Promise<void> {
    const folder = this.folder(output)
    const leaks = await this.#removeLeaking(folder, [...Object.keys(bundle), ...folder.copied()])
    // Also report the source modules of a leaking chunk, since the chunk itself has been deleted.
    const leaking = new Set(leaks.map(({ file }) => file))
    const modules = Object.values(bundle)
      .filter(({ fileName }) => leaking.has(this.#shown(join(folderOf(output), fileName))))
      .flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))
      .map((id) => id.replace(/\?.*/, ''))
    for (const path of new Set(modules)) if (isAbsolute(path) && existsSync(path)) leaks.push(...(await this.#in(path)))
    refuse(leaks)
  }

  /** Scans what plugins wrote after the bundle, such as a service worker. */
  async addedLater(): Promise<void> {
    const leaks: Leak[] = []
    for (const folder of this.#folders.values()) leaks.push(...(await this.#removeLeaking(folder, [])))
    refuse(leaks)
  }

  async #removeLeaking(folder: OutputFolder, names: readonly string[]): Promise<Leak[]> {
    const leaks: Leak[] = []
    for (const path of folder.written(names)) {
      const found = await this.#in(path)
      if (found.length > 0) folder.remove(path)
      leaks.push(...found)
    }
    return leaks
  }

  async #in(path: string): Promise<Leak[]> {
    return (await this.#ready()).inFile(path, this.#shown(path))
  }

  #shown(path: string): string {
    return relative(this.#environment.config.root, path)
  }

  #ready(): Promise<Scanner> {
    this.#scanner ??= ask('secrets', this.#session.target(this.#environment.config)).then((found) => {
      const skipped = { message: `too short or common to look for: ${found.skipped.join(', ')}` }
      this.#session.warn(this.#environment, [...found.warnings, ...(found.skipped.length > 0 ? [skipped] : [])])
      return new Scanner(found.secrets)
    })
    return this.#scanner
  }
}
