// The package's index cannot be bundled as an ES module, and this file of it has no types.
declare module '@iarna/toml/stringify.js' {
  export default function stringify(data: unknown): string
}
