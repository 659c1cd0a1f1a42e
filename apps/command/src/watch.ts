import { place, toJson } from '@varve/project'
import { diagnose, print, show, showKey } from './output.js'
import type { Session } from './session.js'

export async function watch({ load, json, reveal }: Session): Promise<void> {
  const config = await load({
    watch: true,
    onError({ issues }) {
      for (const issue of issues) diagnose('error', issue)
    },
  })
  config.onChange(({ changes }) => {
    for (const change of changes) {
      const after = reveal ? config.get(change.path) : change.after
      print(
        json
          ? toJson({ ...change, after })
          : `${showKey(change.path)}: ${show(change.before)} -> ${show(after)}  (${place(change.origin)})`,
      )
    }
  })
  const stop = (): Promise<void> => config.close()
  process.once('SIGINT', stop).once('SIGTERM', stop)
  process.stdout.once('error', stop)
  process.stderr.write(`watching ${config.keys().length} keys\n`)
}
