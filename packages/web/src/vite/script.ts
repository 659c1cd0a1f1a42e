import { existsSync } from 'node:fs'
import { join, posix, win32 } from 'node:path'
import { scriptFor } from '@varve/project'
import { fail } from '@varve/tree'
import type { Plugin } from 'vite'
import type { Session } from './session.js'

function fileNameOf(script: string): string {
  const name = typeof script === 'string' ? posix.normalize(script.replaceAll('\\', '/')) : '.'
  if (win32.parse(name).root || /^\.\.?(\/|$)|\/$/.test(name))
    fail('invalid_option', 'expected script to name a file inside the output folder, such as config.js')
  return name
}

/** The URL by which the page at a path, such as `/admin/index.html`, loads a file of the build. */
function urlOf(fileName: string, base: string, page: string): string {
  const encoded = (path: string): string => path.split('/').map(encodeURIComponent).join('/')
  if (base === './' || base === '') return encoded(posix.relative(posix.dirname(page), `/${fileName}`))
  return base + encoded(fileName)
}

/** Emits the file that holds the values, and makes each page load it first. */
export function deploymentScript(session: Session, script: string): Plugin {
  const fileName = fileNameOf(script)
  let base = '/'
  return {
    name: 'varve:script',
    apply: 'build',
    sharedDuringBuild: true,
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    buildStart() {
      const { config } = this.environment
      base = config.base
      const copied = join(config.publicDir, fileName)
      if (config.publicDir && existsSync(copied))
        fail('invalid_option', 'script would replace this file; rename one of them', '', {
          provider: '',
          source: copied,
        })
    },
    generateBundle: {
      // After Vite's own hooks, so that the pages and styles are there to clash with.
      order: 'post',
      async handler(_, bundle) {
        const source = scriptFor(await session.values(this))
        if (fileName in bundle) fail('invalid_option', `script would replace ${fileName} of the build; rename it`)
        this.emitFile({ type: 'asset', fileName, source })
      },
    },
    transformIndexHtml: {
      order: 'post',
      handler: (html, { path }) => [
        {
          tag: 'script',
          attrs: { src: urlOf(fileName, base, path) },
          // A URL follows only a <base> that comes before it. Modules are deferred, so the script still runs first.
          injectTo: /<base\s/i.test(html) ? 'head' : 'head-prepend',
        },
      ],
    },
  }
}
