/**
 * A released line that has changed in a way that breaks no program. Lines are written without their indent.
 * One entry serves every release that holds the line. When a released successor changes too, give it its own entry.
 */
export interface Successor {
  /** The report, as `core.index` or `provider-file.yaml`. */
  readonly report: string
  /** The name of the declaration that held the line, such as `Provider`. */
  readonly declaration: string
  readonly released: string
  /** The line that replaced it. If that takes several lines, the first of them. */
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
  {
    report: 'provider-file.hcl',
    declaration: 'hclFile',
    released: 'export function hclFile(path: string | URL, options?: SourceOptions): Provider;',
    successor: 'export function hclFile(path: string | URL, options?: SourceOptions & HclOptions): Provider;',
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'FormatOptions',
    released: 'export interface FormatOptions extends YamlOptions, IniOptions, VariableNames {',
    successor:
      'export interface FormatOptions extends YamlOptions, IniOptions, HclOptions, VariableNames, DotenvKeyOptions {',
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'fromText',
    released:
      "export function fromText(content: string | Uint8Array, format: Format | FormatName, options?: Omit<FormatOptions, 'format'> & Pick<SourceOptions, 'name'>): Provider;",
    successor:
      "export function fromText(content: string | Uint8Array, format: Format | FormatName, options?: Omit<FormatOptions, 'format'> & Pick<SourceOptions, 'name' | 'encoding'>): Provider;",
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'IniOptions',
    released: "readonly dialect?: 'npm';",
    successor: "readonly dialect?: 'npm' | 'git' | 'systemd';",
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'YamlOptions',
    released: "readonly document?: number | 'merge';",
    successor: "readonly document?: number | 'merge' | ((values: Record<string, unknown>) => boolean);",
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.ini',
    declaration: 'IniOptions',
    released: "readonly dialect?: 'npm';",
    successor: "readonly dialect?: 'npm' | 'git' | 'systemd';",
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.yaml',
    declaration: 'YamlOptions',
    released: "readonly document?: number | 'merge';",
    successor: "readonly document?: number | 'merge' | ((values: Record<string, unknown>) => boolean);",
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.dotenv',
    declaration: 'dotenvFile',
    released: 'export function dotenvFile(path: string | URL, options?: SourceOptions & VariableNames): Provider;',
    successor:
      'export function dotenvFile(path: string | URL, options?: SourceOptions & VariableNames & DotenvKeyOptions): Provider;',
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'provider-file.dotenv',
    declaration: 'dotenvFormat',
    released: 'export function dotenvFormat(options?: VariableNames): EditableFormat;',
    successor: 'export function dotenvFormat(options?: VariableNames & DotenvKeyOptions): EditableFormat;',
    reason: 'It takes all that it took, and further options.',
  },
  {
    report: 'schema.index',
    declaration: 'param',
    released:
      'list: <T = string, Input = T>(summary?: string, item?: Param<T, Input>) => Param<T[], readonly Input[]>;',
    successor: 'list: typeof list;',
    reason: 'It takes all that it took, and further arguments.',
  },
  {
    report: 'schema.index',
    declaration: 'param',
    released:
      'map: <T = string, Input = T>(summary?: string, item?: Param<T, Input>) => Param<Record<string, T>, Readonly<Record<string, Input>>>;',
    successor: 'map: typeof map;',
    reason: 'It takes all that it took, and further arguments.',
  },
  {
    report: 'schema.index',
    declaration: 'parameters',
    released: 'export function parameters<S extends Section>(section: S): StandardSchema<Values<S>>;',
    successor:
      'export function parameters<S extends Section>(section: S, options?: ParametersOptions): StandardSchema<Values<S>>;',
    reason: 'It takes all that it took, and further arguments.',
  },
  {
    report: 'core.index',
    declaration: 'ConfigView',
    released:
      "export interface ConfigView<out T = unknown, D extends string = '.', out A = Record<never, string>> extends Getters {",
    successor:
      "export interface ConfigView<out T = unknown, D extends string = '.', out A = Record<never, string>> extends Getters<T, D> {",
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'ConfigView',
    released: 'explain(path: Path): Explanation;',
    successor: 'explain<const P extends Path = Path>(path: AnyPath<T, P, D>): Explanation;',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'ConfigView',
    released: 'list<K extends keyof Scalars, F = never>(path: Path, item: K, fallback?: F): Scalars[K][] | F;',
    successor:
      'list<K extends keyof Scalars, F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, item: K, fallback?: F): Scalars[K][] | F;',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'ConfigView',
    released: 'list<F = never>(path: Path, fallback?: F): unknown[] | F;',
    successor: 'list<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): unknown[] | F;',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'ConfigView',
    released:
      'map<K extends keyof Scalars, F = never>(path: Path, item: K, fallback?: F): Record<string, Scalars[K]> | F;',
    successor:
      'map<K extends keyof Scalars, F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, item: K, fallback?: F): Record<string, Scalars[K]> | F;',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'ConfigView',
    released: 'map<F = never>(path: Path, fallback?: F): Record<string, unknown> | F;',
    successor:
      'map<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): Record<string, unknown> | F;',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'Getters',
    released: 'type Getters = {',
    successor: "type Getters<T = unknown, D extends string = '.'> = {",
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'Getters',
    released: '[K in keyof Scalars]: <F = never>(path: Path, fallback?: F) => Scalars[K] | F;',
    successor: "[K in keyof Scalars]: Getter<T, D, Scalars[K]>['read'];",
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'ConfigDirOptions',
    released: 'readonly profile?: string;',
    successor: 'readonly profile?: string | readonly string[];',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'directory',
    released: 'export function directory(path: string | URL, options?: FileOptions): Provider;',
    successor: 'export function directory(path: string | URL, options?: DirectoryOptions): Provider;',
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'provider-file.index',
    declaration: 'FormatName',
    released:
      "export type FormatName = 'json' | 'jsonc' | 'yaml' | 'yml' | 'toml' | 'ini' | 'cfg' | 'conf' | 'cnf' | 'properties' | 'props' | 'prop' | 'hcl' | 'dotenv' | 'env';",
    successor:
      "export type FormatName = 'json' | 'jsonc' | 'json5' | 'yaml' | 'yml' | 'toml' | 'ini' | 'cfg' | 'conf' | 'cnf' | 'properties' | 'props' | 'prop' | 'hcl' | 'dotenv' | 'env';",
    reason: 'It takes all that it took, and offers paths or further options.',
  },
  {
    report: 'core.index',
    declaration: 'interpolate',
    released: 'export function interpolate(provider: Provider, input?: InterpolateOptions): Provider;',
    successor: 'export function interpolate(provider: Provider, input?: InterpolateOptions<object>): Provider;',
    reason: 'It takes all that it took, and any other object of variables.',
  },
  {
    report: 'core.index',
    declaration: 'InterpolateOptions',
    released: 'export interface InterpolateOptions {',
    successor: 'export interface InterpolateOptions<Env = Readonly<Record<string, string | undefined>>> {',
    reason: 'The type parameter defaults to the released type.',
  },
  {
    report: 'core.index',
    declaration: 'InterpolateOptions',
    released: 'readonly env?: Readonly<Record<string, string | undefined>>;',
    successor: 'readonly env?: Env;',
    reason: 'The type parameter defaults to the released type.',
  },
  {
    report: 'provider-env.index',
    declaration: 'env',
    released: 'export function env(options?: EnvOptions): Provider;',
    successor: 'export function env(options?: EnvOptions<object>): Provider;',
    reason: 'It takes all that it took, and any other object of variables.',
  },
  {
    report: 'provider-env.index',
    declaration: 'EnvOptions',
    released: 'export interface EnvOptions extends VariableNames {',
    successor:
      'export interface EnvOptions<Env = Readonly<Record<string, string | undefined>>> extends VariableNames {',
    reason: 'The type parameter defaults to the released type.',
  },
  {
    report: 'provider-env.index',
    declaration: 'EnvOptions',
    released: 'readonly env?: Readonly<Record<string, string | undefined>>;',
    successor: 'readonly env?: Env;',
    reason: 'The type parameter defaults to the released type.',
  },
  {
    report: 'core.index',
    declaration: 'defineConfig',
    released:
      "export function defineConfig<S extends StandardSchema | undefined = undefined, Defaults extends object = Record<string, unknown>, D extends string = '.', const A extends Readonly<Record<string, string>> = Record<never, string>, const P extends string = never>(build: (context: {",
    successor:
      "export function defineConfig<S extends StandardSchema | undefined = undefined, Defaults extends object = Record<string, unknown>, D extends string = '.', const A extends Readonly<Record<string, string>> = Record<never, string>, const P extends string = never, const Public extends string = never>(build: (context: {",
    reason: 'The new type parameter is the last, and has a default.',
  },
  {
    report: 'core.index',
    declaration: 'defineConfig',
    released:
      '}) => LoadOptions<S, Defaults, D, A>, settings?: DefinitionSettings<P>): Definition<LoadOptions<S, Defaults, D, A>, Config<ValuesOf<S, Defaults>, D, A>>;',
    successor:
      '}) => LoadOptions<S, Defaults, D, A>, settings?: DefinitionSettings<P, Public>): Definition<LoadOptions<S, Defaults, D, A>, Config<ValuesOf<S, Defaults>, D, A>> & ReadDefinition<LoadOptions<S, Defaults, D, A>, Frozen<ValuesOf<S, Defaults>>, Public>;',
    reason: 'It gives all that it gave, and more members.',
  },
  {
    report: 'core.index',
    declaration: 'DefinitionSettings',
    released: 'interface DefinitionSettings<P extends string> {',
    successor: 'interface DefinitionSettings<P extends string, Public extends string = string> {',
    reason: 'The new type parameter has a default.',
  },
]
