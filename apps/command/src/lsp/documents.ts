import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { isWithin, type Place, realPathOf } from '@varve/project'
import type { Location, Position } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { pathOf, uriOf } from './paths.js'

const BOM = '\uFEFF'

/** The files that the editor has open, by their real paths. */
export class Documents {
  /** The workspace's folders, as the editor names them. */
  folders: readonly string[] = []
  /** By URI, with the last changed at the end. A document here is a copy, which no later edit changes. */
  readonly #open = new Map<string, { path: string; document: TextDocument }>()

  /** Gives the real path, if the document is a file. */
  put(document: TextDocument): string | undefined {
    const { uri, languageId, version } = document
    const named = pathOf(uri)
    if (named === undefined) return undefined
    const path = this.remove(uri) ?? realPathOf(named)
    this.#open.set(uri, { path, document: TextDocument.create(uri, languageId, version, document.getText()) })
    return path
  }

  remove(uri: string): string | undefined {
    const path = this.#open.get(uri)?.path
    this.#open.delete(uri)
    return path
  }

  byUri(uri: string): { path: string; document: TextDocument } | undefined {
    return this.#open.get(uri)
  }

  paths(): string[] {
    return [...this.#open.values()].map(({ path }) => path)
  }

  at(path: string): TextDocument | undefined {
    return [...this.#open.values()].findLast((each) => each.path === path)?.document
  }

  /** The open document, or else what the editor would show for the file. */
  read(path: string): TextDocument {
    return this.at(path) ?? TextDocument.create(this.uriFor(path), '', 0, textOnDisk(path))
  }

  /** The URI that the editor has opened a file with, or would. */
  uriFor(path: string): string {
    const open = this.at(path)
    if (open) return open.uri
    const folder = this.folders.find((each) => isWithin(realPathOf(each), path))
    return uriOf(folder === undefined ? path : join(folder, relative(realPathOf(folder), path)))
  }

  locate({ file, range }: Place): Location {
    const path = realPathOf(file)
    // A place does not count a byte-order mark, but an editor that sends one does.
    const hasMark = this.at(path)?.getText().startsWith(BOM)
    const position = ({ line, column }: Place['range']['start']): Position => ({
      line: line - 1,
      character: hasMark && line === 1 ? column : column - 1,
    })
    return { uri: this.uriFor(path), range: { start: position(range.start), end: position(range.end) } }
  }
}

function textOnDisk(path: string): string {
  try {
    return new TextDecoder().decode(readFileSync(path))
  } catch {
    return ''
  }
}
