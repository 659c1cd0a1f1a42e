import type { Provider } from '@varve/core'
import { ownersDialect } from './file-names.js'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import { type IniOptions, iniSyntax } from './formats/ini/syntax.js'
import { singleFile } from './full/provider.js'
import { locate } from './source/location.js'
import type { SourceOptions } from './source/provider.js'

export type { IniOptions }

/** Creates an INI format with the given options. */
export function iniFormat(options: IniOptions = {}): EditableFormat {
  return defineFormat(iniSyntax(options))
}

/** The INI format, with the general rules and no dialect. */
export const ini: EditableFormat = /* @__PURE__ */ iniFormat()

/** Reads one INI file, synchronously, in the git or systemd dialect if its name matches one of their files. */
export function iniFile(path: string | URL, options: SourceOptions & IniOptions = {}): Provider {
  const { dialect = ownersDialect(locate(path).absolute) } = options
  return singleFile(path, iniFormat({ dialect }), options)
}
