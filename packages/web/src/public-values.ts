/** What `publicValues` needs to know of a definition. */
export interface Defined {
  /** The paths that a browser may see. */
  readonly public: readonly string[]
  /** Returns the options of a load. */
  options(): object
  /** Reads the values. */
  readSync(): unknown
}

/** The rest of each path that goes on past the key K. */
type Under<Paths, K extends string, D extends string> = Paths extends `${K}${D}${infer Rest}` ? Rest : never

/** The keys that a path names as a whole. */
type Named<Paths> = Paths extends `${infer Start}*` ? `${Start}${string}` : Paths

/** The first key of each path. */
type Heads<Paths, D extends string> = Paths extends `${infer Head}${D}${string}` ? Head : Named<Paths>

/** The public part of the value under the key K. */
type Part<Value, K extends string, Paths, D extends string> =
  K extends Named<Paths> ? Value : Picked<Value, Under<Paths, K, D>, D>

/** The part of T that some paths name. Of a map with any keys, only those that they name are there. */
type Picked<T, Paths, D extends string> = unknown extends T
  ? Picked<Record<string, unknown>, Paths, D>
  : T extends object
    ? string extends keyof T
      ? { readonly [K in Heads<Paths, D> & string]: Part<T[K & keyof T], K, Paths, D> }
      : {
          readonly [K in keyof T as K extends Named<Paths>
            ? K
            : [Under<Paths, K & string, D>] extends [never]
              ? never
              : K]: Part<T[K], K & string, Paths, D>
        }
    : T

/** The separator in a definition's paths. */
type DelimiterOf<Options> = Options extends { readonly delimiter?: infer D extends string } ? D : '.'

/** The type of a definition's public values. */
export type PublicValues<Definition extends Defined> = Picked<
  ReturnType<Definition['readSync']>,
  Definition['public'][number],
  DelimiterOf<ReturnType<Definition['options']>>
>
