import type { ConfigOptions } from '@varve/core'
import { insteadOfPopulating, type Loaded, Recording } from '@varve/project'
import { diagnose } from '../output.js'
import { loadWith } from '../session.js'
import { type Variables, variablesOf } from './variables.js'

/** A loaded configuration, seen as variables. */
export interface VariableSource {
  /** The variables for the present values. It throws if they cannot be variables. */
  read(): Variables
  close(): Promise<void>
}

/** Loads a configuration. Given `onChange`, it also watches, and calls that when the variables may have changed. */
export async function openSource(options: ConfigOptions, onChange?: () => void): Promise<VariableSource> {
  const recording = new Recording(options)
  let layers: Recording['layers'] = []
  let populated: Variables = {}
  let loaded: Loaded | undefined

  function noteChange(): void {
    if (!loaded) return
    // The recording also has the layers of an edit that was refused, whose text must not reach the program.
    const { providers } = loaded.status()
    const [earlier, latest] = [layers, recording.layers]
    layers = providers.flatMap(({ state }, index) =>
      (state === 'applied' ? latest : earlier).filter(({ rank }) => rank === index),
    )
    onChange?.()
  }

  const config = await loadWith(options, {
    providers: recording.providers,
    watch: !!onChange,
    // The program is restarted for every change, so no key has to wait.
    restart: [],
    onError({ issues }) {
      for (const issue of issues) diagnose(issue.warning ? 'warning' : 'error', issue)
    },
    ...insteadOfPopulating((variables) => {
      populated = variables
      noteChange()
    }),
  })
  loaded = config
  layers = recording.layers
  config.onChange(noteChange)
  return {
    read: () => variablesOf(config, options, { layers: layers.map(({ root }) => root), populated }),
    close: () => config.close(),
  }
}
