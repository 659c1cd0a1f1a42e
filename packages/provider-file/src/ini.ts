import type { Provider } from '@varve/core'
import { ownersDialect } from './file-names.js'
import { type IniOptions, iniSyntax } from './formats/ini/syntax.js'
import { defineFormat, type EditableFormat } from './formats/shared/format.js'
import { locate } from './source/location.js'
import { type SourceOptions, singleFile } from './source/provider.js'

export type { IniOptions }

/** The INI format, with options. */
export function iniFormat(options: IniOptions = {}): EditableFormat {
  return defineFormat(iniSyntax(options))
}

/** INI, with values kept whole. */
export const ini: EditableFormat = /* @__PURE__ */ iniFormat()

/** Reads one INI file, synchronously. The name of a file of git's or systemd's chooses that dialect. */
export function iniFile(path: string | URL, options: SourceOptions & IniOptions = {}): Provider {
  return singleFile(path, iniFormat({ dialect: ownersDialect(locate(path).absolute), ...options }), options)
}
