import type { ResolvedConfig } from 'vite'

export type ModeSettings = Pick<ResolvedConfig, 'mode' | 'command' | 'isProduction' | 'plugins'>

/** Returns whether the mode is another than the command has by default, so that the user must have named it. */
export function isModeNamed({ mode, command, isProduction, plugins }: ModeSettings): boolean {
  if (command === 'build') return mode !== 'production'
  if (plugins.some(({ name }) => /^vitest\b/.test(name))) return mode !== 'test' && mode !== 'benchmark'
  // A framework may start a server during its build, in the build's mode.
  return mode !== 'development' && !(mode === 'production' && isProduction)
}
