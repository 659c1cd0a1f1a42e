/** A released line that has changed in a way that breaks no program. Lines are written without their indent. */
export interface Successor {
  /** The report, as `core.index` or `provider-file.yaml`. */
  readonly report: string
  /** The name of the declaration that held the line, such as `Provider`. */
  readonly declaration: string
  readonly released: string
  /** The line that stands for it today. If that now takes several lines, the first of them. */
  readonly successor: string
  /** The declaration that holds the successor, if it is another, such as a base interface. */
  readonly movedTo?: string
  /** Why every program that compiled and ran with the released line still does. */
  readonly reason: string
}

/** Every released line that today's reports hold in another form. */
export const SUCCESSORS: readonly Successor[] = [
  {
    report: 'core.index',
    declaration: 'Provider',
    released: 'write?(edits: readonly Edit[]): Promise<void>;',
    successor: 'write?(edits: readonly Edit[], context?: WriteContext): Promise<void>;',
    reason: 'The new parameter is optional for a caller, and a provider need not declare it.',
  },
  {
    report: 'testkit.index',
    declaration: 'Subject',
    released: 'corrupt?(): unknown;',
    successor: 'corrupt?: (() => unknown) | ((text?: string) => unknown);',
    reason: 'A function with no parameter is one member of the union, and either can be called with no argument.',
  },
]
