import { type Config, type ConfigOptions, type LoadContext, loadConfig, type Provider } from '@varve/core'
import { DEFAULT_LIMITS } from '@varve/tree'
import { FIRST, type Fixture, type Subject, UNSET } from './subject.js'
import { within } from './waiting.js'

/** What the author of a provider gave to `checkProvider`. */
export interface Setup {
  readonly create: (values: Fixture) => Subject | Promise<Subject>
  readonly timeout: number
}

/** A wait that a correct provider may sit out takes this share of the timeout, to stay under a test runner's limit. */
const PATIENCE_SHARE = 0.2

/** One new source, and the configurations that a check opens on it. */
export class Trial {
  readonly subject: Subject
  readonly timeout: number
  /** Milliseconds to wait for what need not happen. */
  readonly patience: number
  readonly #ended = new AbortController()
  readonly #configs: Config[] = []

  constructor(subject: Subject, timeout: number) {
    this.subject = subject
    this.timeout = timeout
    this.patience = timeout * PATIENCE_SHARE
  }

  /** Loads the subject's provider, unless `options` names others. The configuration is closed with the trial. */
  async open(options?: ConfigOptions): Promise<Config> {
    const quiet = { onWarning() {}, onError() {}, signal: this.#ended.signal }
    const loading = loadConfig({
      defaults: UNSET,
      providers: [this.subject.provider],
      ...quiet,
      ...(options as object),
    })
    const config = (await within(this.timeout, 'load did not end', loading)) as Config
    this.#configs.push(config)
    return config
  }

  reload(config: Config): Promise<void> {
    return within(this.timeout, 'a second load did not end', config.reload())
  }

  async update(values: Fixture): Promise<void> {
    await this.subject.update?.(copyOf(values))
  }

  /** A second provider on the source, if the subject can make one. */
  async reopen(): Promise<Provider | undefined> {
    return within(this.timeout, 'reopen did not end', this.subject.reopen?.())
  }

  /** What the source holds: as a second provider sees it, or else as `config` does after a reload. */
  async stored(config: Config): Promise<unknown> {
    const second = await this.reopen()
    if (second) return (await this.open({ defaults: {}, providers: [second] })).values
    await this.reload(config)
    return config.values
  }

  /** A context for calling `load` without the kernel. */
  context(signal: AbortSignal = this.#ended.signal): LoadContext {
    return { shape: { types: [] }, signal, limits: DEFAULT_LIMITS, delimiter: '.', warn() {}, onApplied() {} }
  }

  async end(): Promise<void> {
    this.#ended.abort()
    try {
      await within(this.timeout, 'close did not end', Promise.all(this.#configs.map((config) => config.close())))
    } finally {
      await this.subject.dispose?.()
    }
  }
}

/** A source may keep the object that it is given, and write to it. */
function copyOf(values: Fixture): Fixture {
  return { ...values, app: { ...values.app } }
}

/** Runs `action` on a new source that holds `values`, and cleans up after it. */
export async function withTrial<T>(
  { create, timeout }: Setup,
  action: (trial: Trial) => T | Promise<T>,
  values: Fixture = FIRST,
): Promise<T> {
  const trial = new Trial(await create(copyOf(values)), timeout)
  try {
    return await action(trial)
  } finally {
    await trial.end()
  }
}
