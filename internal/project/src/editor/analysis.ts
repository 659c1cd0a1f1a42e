// What an editor is told about a project. It is plain data, since it crosses a process boundary, and holds no secret.
import type { KeyPath, Range } from '@varve/tree'

/** A value's place. Lines and columns start at 1 and count UTF-16 units, with no byte-order mark; the end is exclusive. */
export interface Place {
  /** An absolute path. */
  readonly file: string
  readonly range: Range
}

/** The range of what has no line of its own. */
export const FILE_START: Range = { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } }

/** Names a value of a file that is or holds a secret. Unlike a place, it stays the same as the file is edited. */
export interface SecretEntry {
  /** A real path. */
  readonly file: string
  /** The value's variable, or else its dotted path in the file. */
  readonly name: string
}

/** What one analysis is made from, besides the disk. */
export interface Question {
  /** The texts that the editor has open, by absolute path. They are read in place of the files. */
  readonly texts: Readonly<Record<string, string>>
  /** Whether stores, clouds, resolvers and key commands may be used. */
  readonly remote: boolean
  /** What other definitions treat as secret, in the files that this one reads too. */
  readonly foreignSecrets?: readonly SecretEntry[]
}

/** A file that some profile reads, or looks for. */
export interface ProjectFile {
  readonly path: string
  /** The name of its format, such as `yaml` or `dotenv`, if that is known. */
  readonly format: string | undefined
  /** The path under which its keys are put, as by `mount`. */
  readonly mountedAt: KeyPath
  /** For a `.env` file, the name that sets each key there, by the key's `name`. */
  readonly variables?: Readonly<Record<string, string>>
}

/** Something that `check` or `lint` finds. */
export interface Problem {
  readonly code: string
  /** With the key, and the profiles if not all have it, but without its own place. */
  readonly message: string
  /** A `dead` entry has no effect in any profile, and is dimmed. */
  readonly kind: 'error' | 'warning' | 'dead'
  /** A problem with no line, such as a missing key, is put at the start of the file that suits it best. */
  readonly place: Place
  /** For an unknown key: the key as it is written, and the nearest one to write in its place. */
  readonly rename?: { readonly from: string; readonly to: string }
  /** Whether lint may have a fix for it. */
  readonly mayFix?: boolean
}

/** A key's final value in one profile. */
export interface Outcome {
  /** Undefined if the definition lists no profiles. */
  readonly profile: string | undefined
  /** As it may be printed, or undefined if it is unset. */
  readonly shown: string | undefined
  /** The source that wins, such as `app.yaml:3:9`, a variable or `defaults`. */
  readonly source: string | undefined
  /** Whether the schema has refused the profile, so that its transforms have not run. */
  readonly isUnchecked?: boolean
}

/** A key or a section that is declared or loaded. */
export interface KeyFacts {
  readonly path: KeyPath
  /** The path, joined by the delimiter. */
  readonly name: string
  readonly isSection: boolean
  readonly isDeclared: boolean
  readonly summary?: string
  readonly type?: string
  /** As it may be printed. */
  readonly default?: string
  readonly choices?: readonly (string | number | boolean | null)[]
  readonly required?: boolean
  readonly deprecated?: boolean
  readonly secret?: boolean
  /** The variables and flags that set it, such as `APP__HTTP__PORT` and `--http.port`. */
  readonly spellings: readonly string[]
  /** Empty for a section. */
  readonly outcomes: readonly Outcome[]
}

/** One value in a file. A list is one value. */
export interface FileEntry {
  readonly place: Place
  /** Its path in its own file, which for a variable is its name alone. */
  readonly written: KeyPath
  /** The `name` of each key that it sets. */
  readonly keys: readonly string[]
  /** The entries that override it in some profile. */
  readonly overriddenBy: readonly Place[]
}

/** One item of an `$import`. */
export interface ImportLink {
  readonly place: Place
  /** The absolute path of the file that it names. */
  readonly target: string
}

/** What the keys and entries are. */
export interface Index {
  readonly delimiter: string
  /** Whether it was made from earlier texts, because the current ones do not load. */
  readonly isStale?: boolean
  readonly keys: readonly KeyFacts[]
  readonly entries: readonly FileEntry[]
  readonly imports: readonly ImportLink[]
}

export interface Analysis {
  readonly files: readonly ProjectFile[]
  /** The folders in which a new file could become one of `files`. */
  readonly folders: readonly string[]
  readonly problems: readonly Problem[]
  /** While a file does not parse, it has the declared keys, and may have no more. */
  readonly index: Index
  /** What this definition treats as secret, apart from `foreignSecrets`. */
  readonly secrets: readonly SecretEntry[]
  /** Whether every file was read, so that `index` is whole. */
  readonly isWhole: boolean
}

/** The smallest edit that makes one of lint's fixes. */
export interface Fix {
  readonly title: string
  readonly place: Place
  readonly text: string
}
