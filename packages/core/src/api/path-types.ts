// A path is checked by walking it, never by listing every path of T, so big and recursive types stay quick.

/** The objects that are single values, with no paths inside: dates, regular expressions, functions and URLs. */
type Opaque = Date | RegExp | ((...parameters: never[]) => unknown) | { readonly href: string; toJSON(): string }
/** The keys of T, as strings. */
type Key<T> = `${keyof T & (string | number)}`
/** The type under the key K of T, or `never`. */
type Child<T, K> = K extends keyof T ? T[K] : K extends `${infer N extends keyof T & number}` ? T[N] : never
/** `undefined` if T may be something other than an object, so that a path through it may be missing. */
type Absent<T> = T extends object ? never : undefined

/** The type at P through a key of T that itself contains the delimiter. */
type Dotted<T, P extends string, D extends string, K = Extract<keyof T, `${string}${D}${string}`>> = K extends string
  ? P extends `${K}${D}${infer Rest}`
    ? Walk<Child<T, K>, Rest, D>
    : never
  : never

/** The type at P in each member of T that has it. */
type Step<T, P extends string, D extends string> = T extends Opaque
  ? never
  : T extends readonly (infer Item)[]
    ? P extends `${number}${D}${infer Rest}`
      ? Or<Walk<Item, Rest, D>, undefined>
      : P extends `${number}`
        ? Item | undefined
        : never
    : T extends object
      ? string extends keyof T
        ? Or<
            P extends `${infer K}${D}${infer Rest}` ? Else<Walk<Child<T, K>, Rest, D>, Child<T, P>> : Child<T, P>,
            undefined
          >
        : P extends Key<T>
          ? Child<T, P>
          : P extends `${infer K}${D}${infer Rest}`
            ? (K extends Key<T> ? Walk<Child<T, K>, Rest, D> : never) | Dotted<T, P, D>
            : never
      : never

/** `V | Extra`, or `never` if V is. */
type Or<V, Extra> = [V] extends [never] ? never : V | Extra
/** V, or Fallback if V is `never`. */
type Else<V, Fallback> = [V] extends [never] ? Fallback : V
/** The type at P in T, with `undefined` if a section on the way may be missing. */
type Walk<T, P extends string, D extends string> = unknown extends T ? unknown : Or<Step<T, P, D>, Absent<T>>

/** The path P with the aliases A followed, at most eight times. */
type Unalias<P extends string, D extends string, A, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? P
  : Else<
      {
        [K in keyof A & string]: P extends K
          ? Unalias<A[K] & string, D, A, [...Depth, 0]>
          : P extends `${K}${D}${infer Rest}`
            ? Unalias<`${A[K] & string}${D}${Rest}`, D, A, [...Depth, 0]>
            : never
      }[keyof A & string],
      P
    >

/** The type of the value at path P of T, or `never`. D is the delimiter and A the aliases. */
export type ValueAt<T, P, D extends string = '.', A = unknown> = P extends string
  ? string extends P | keyof A
    ? unknown
    : Walk<T, Unalias<P, D, A>, D>
  : unknown

/** The paths of T that P could be completed or corrected to. */
type Suggest<T, P extends string, D extends string> = T extends object
  ? P extends `${infer K extends Key<T>}${D}${infer Rest}`
    ? Else<`${K}${D}${Suggest<Child<T, K>, Rest, D>}`, K>
    : Key<T>
  : never

/** P if it is a path of T; otherwise the paths that it could have been, which an editor offers. */
export type PathIn<T, P, D extends string = '.', A = unknown> = [ValueAt<T, P, D, A>] extends [never]
  ? Suggest<T, P & string, D>
  : P

/** Any path at all, beside the paths of T that it could become, which an editor offers. */
export type AnyPath<T, P, D extends string = '.'> = P | Suggest<T, P & string, D>

/** T, read-only at every level. */
export type Frozen<T> = T extends Opaque ? T : T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T

/** T as `copy` returns it: writable at every level. */
export type Mutable<T> = T extends Opaque ? T : T extends object ? { -readonly [K in keyof T]: Mutable<T[K]> } : T

/** What `set` takes for a value of type T: a map may be partial, since it is merged. */
export type Settable<T> = T extends Opaque
  ? T
  : T extends readonly unknown[]
    ? Frozen<T>
    : T extends object
      ? { readonly [K in keyof T]?: Settable<T[K]> }
      : T

/** The type that `defaults` declares: an empty list or map holds anything, and so does `null`. */
export type Declared<T> = [T] extends [null | undefined]
  ? unknown
  : T extends Opaque
    ? T
    : T extends readonly (infer Item)[]
      ? Declared<Item>[]
      : T extends object
        ? [keyof T] extends [never]
          ? Record<string, unknown>
          : { [K in keyof T]: Declared<T[K]> }
        : T extends boolean
          ? boolean
          : T
