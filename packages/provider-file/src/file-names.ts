import type { IniOptions } from './formats/ini/syntax.js'
import { paths } from './source/builtins.js'

const SAMPLE_SUFFIX = /\.(?:example|sample|template|dist|default)$/i
const UNIT_TYPES = 'service|socket|timer|mount|automount|swap|target|path|slice|scope|device|network|netdev|link'
const UNIT = new RegExp(`.\\.(?:${UNIT_TYPES})$`)
/** `app.service.d`, or `systemd/system/service.d` for every unit of a type. */
const DROP_IN_FOLDER = new RegExp(`(?:[^/]\\.|/systemd/[^/]+/)(?:${UNIT_TYPES})\\.d$`)
const GIT_FILE = /^(?:gitconfig|.*\.gitconfig|\.gitconfig\.local|\.gitmodules)$/
/** A repository, one of its submodules or worktrees, or the user's own folder. */
const GIT_FOLDER = /(?:\.git|\.git\/(?:modules|worktrees)\/.+|\/\.config\/git)$/

/** `app.ini` for `app.ini.example`. */
export function withoutSampleSuffix(path: string): string {
  return path.replace(SAMPLE_SUFFIX, '')
}

/** The INI dialect of the program that owns files of this name, if that is git or systemd. */
export function ownersDialect(path: string): IniOptions['dialect'] {
  const name = withoutSampleSuffix(paths.basename(path))
  const folder = paths.resolve(paths.dirname(path)).replaceAll(paths.sep, '/')
  if (GIT_FILE.test(name)) return 'git'
  if ((name === 'config' || name === 'config.worktree') && GIT_FOLDER.test(folder)) return 'git'
  if (UNIT.test(name) || (name.endsWith('.conf') && DROP_IN_FOLDER.test(folder))) return 'systemd'
  return undefined
}
