// Builds what a bundler gets for a browser or a Worker: the same code, in files that load without Node. A condition such
// as `browser` does not prove that Node is missing, as under jsdom, Electron or `nodejs_compat`, so they look as they load.
import { readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { DIST, pathInDist, ROOT } from './workspace.js'

/** The folder in `dist` that holds these files. */
export const PORTABLE = 'portable'

/** The built `portable-host.ts`. */
export const HOST: string = `${PORTABLE}/host.js`

/** Without Node, each function of these packages fails when it is called. */
const NODE_ONLY: readonly string[] = ['provider-consul', 'provider-etcd', 'provider-file', 'provider-sops', 'remote']

/** Tells whether a function of a package needs Node. In `provider-secrets`, only one does. */
export function needsNode(folder: string, name: string): boolean {
  return NODE_ONLY.includes(folder) || (folder === 'provider-secrets' && name === 'fromCommand')
}

/** The packages that use Node, and so get a portable copy. */
const COPIED = [...NODE_ONLY, 'provider-cli', 'testkit']

/** Tells whether a file in `dist` has a copy. The large libraries use nothing of Node. */
function hasCopy(file: string): boolean {
  return COPIED.some((folder) => posix.dirname(file) === `lib/${folder}`) && /(?<!-library|-writer)\.js$/.test(file)
}

/** What a portable file imports in place of a file in `dist`. */
export const portableFileOf = (file: string): string => (hasCopy(file) ? `${PORTABLE}/${file}` : file)

/** How one file in `dist` imports another. */
export function importPath(from: string, to: string): string {
  return `./${posix.relative(posix.dirname(from), to)}`.replace('./../', '../')
}

/** Leaves each import in a copy as an import, but for Node's modules, which the host looks up. */
function linking(copy: string): Plugin {
  return {
    name: 'linking',
    setup(bundler) {
      const external = (file: string) => ({ path: importPath(copy, file), external: true, sideEffects: false })
      bundler.onResolve({ filter: /^host$/ }, () => external(HOST))
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        if (kind === 'entry-point') return undefined
        return external(portableFileOf(pathInDist(resolveDir, path)))
      })
      bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }))
      bundler.onLoad({ filter: /^/, namespace: 'builtin' }, async ({ path }) => {
        const names = Object.keys(await import(path)).filter((name) => name !== 'default')
        const lines = names.map((name) => `export const ${name} = /* @__PURE__ */ builtin('${path}', '${name}')`)
        return { contents: ["import { builtin } from 'host'", ...lines].join('\n') }
      })
    },
  }
}

async function buildCopy(file: string): Promise<void> {
  const copy = portableFileOf(file)
  await build({
    entryPoints: [join(DIST, file)],
    outfile: join(DIST, copy),
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    // Minifying would drop the marks by which a user's bundler shakes out what is unused.
    minifyIdentifiers: true,
    minifySyntax: true,
    define: { process: 'hostProcess', 'globalThis.process': 'hostProcess' },
    banner: { js: `import { hostProcess } from '${importPath(copy, HOST)}'` },
    plugins: [linking(copy)],
    logLevel: 'warning',
  })
}

async function buildHost(): Promise<void> {
  const tree = importPath(HOST, 'lib/tree/index.js')
  await build({
    entryPoints: [join(ROOT, 'tools/src/portable-host.ts')],
    outfile: join(DIST, HOST),
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    plugins: [
      {
        name: 'tree',
        setup: (bundler) => bundler.onResolve({ filter: /packages\/tree\// }, () => ({ path: tree, external: true })),
      },
    ],
    logLevel: 'warning',
  })
}

/** Writes the host, and a copy of each file that uses Node. */
export async function buildPortableFiles(): Promise<void> {
  const files = COPIED.flatMap((folder) =>
    readdirSync(join(DIST, 'lib', folder)).map((name) => `lib/${folder}/${name}`),
  )
  await Promise.all([buildHost(), ...files.filter(hasCopy).map(buildCopy)])
}
