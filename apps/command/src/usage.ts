import type { Command, Flag } from '@varve/provider-cli'

export const FORMAT_NAMES = 'json, json5, yaml, toml, ini, properties, hcl or dotenv'

const bool = (name: string, usage: string): Flag => ({ name, type: 'bool', usage })

export const FLAGS: readonly Flag[] = [
  { name: 'config', usage: 'The definition. By default it is the nearest varve.config.ts, .mts, .js, .mjs or .cjs' },
  { name: 'profile', usage: "One of the definition's profiles" },
  {
    name: 'file',
    aliases: ['f'],
    multiple: true,
    usage: 'A file. Name its format, as in ini:/etc/app/rc, if its extension does not',
  },
  { name: 'env', multiple: true, usage: 'The variables with this prefix' },
  {
    name: 'etcd',
    multiple: true,
    usage: 'A URL whose path is a prefix, or a key such as app.yaml that holds a document',
  },
  { name: 'consul', multiple: true, usage: 'A URL, as for --etcd' },
  { name: 'schema', usage: 'A JSON Schema file, in JSON or YAML' },
  { name: 'document', usage: 'Which documents of a YAML file to read: a number from 0, merge, or KEY=VALUE' },
  { name: 'encoding', usage: 'The encoding of the files, such as shift_jis' },
  bool('imports', 'Follow the $import of each file'),
  bool('json', 'Write JSON, for scripts'),
  bool('reveal', 'Show secrets'),
]

const into: Flag = {
  name: 'into',
  usage: 'The source to write to, as it was given. By default it is the last that can be written',
}

const followAnchors = bool('follow-anchors', 'Allow an edit under a YAML anchor, which changes its aliases too')

const reporter: Flag = { name: 'reporter', usage: 'Print a report for CI: github, gitlab or sarif' }

export const COMMANDS: readonly Command[] = [
  {
    name: 'init',
    usage: "Write varve.config.ts for this folder's .env files, node-config folder or data files",
    flags: [bool('dry-run', 'Print the definition, and write nothing')],
  },
  { name: 'explain', args: '[key]', usage: 'Show where values come from, and what they shadow' },
  { name: 'get', args: '<key>', usage: 'Print one value' },
  {
    name: 'check',
    usage: 'Load and validate',
    flags: [
      bool('all-profiles', "Check each of the definition's profiles"),
      bool('without-secrets', 'Excuse secrets that are missing, and resolve no reference'),
      { name: 'skip', multiple: true, usage: 'Leave out the provider with this name' },
      reporter,
    ],
  },
  {
    name: 'generate',
    args: '<sample|env|schema|markdown>',
    usage: 'Print a sample file, a .env.example, a JSON Schema for editors or a table of the keys',
    flags: [{ name: 'to', usage: 'The format of a sample: yaml, the default, or toml' }],
  },
  {
    name: 'set',
    args: '<key> <value>',
    usage: 'Save one value',
    flags: [into, followAnchors, bool('string', 'Save the value as text, whatever it looks like')],
  },
  { name: 'unset', args: '<key>', usage: 'Delete one key', flags: [into, followAnchors] },
  {
    name: 'convert',
    usage: 'Print the merged configuration in a format',
    flags: [{ name: 'to', usage: FORMAT_NAMES }],
  },
  { name: 'watch', usage: 'Print each change until interrupted' },
  {
    name: 'run',
    args: '-- <command> [argument...]',
    usage: 'Run a program with the values as variables',
    flags: [bool('watch', 'Restart the program when the values change')],
  },
  {
    name: 'diff',
    args: '[profile] [profile]',
    usage: 'Compare the values of two profiles, or of a git revision and the work tree',
    flags: [
      { name: 'rev', usage: 'The git revision to compare the work tree with' },
      bool('exit-code', 'Exit with 1 if a value differs. An error exits with 2'),
      bool('without-secrets', 'Compare the other values when secrets are missing'),
    ],
  },
  {
    name: 'lint',
    usage: 'Find dead lines, unknown keys, old names and secrets in clear',
    flags: [
      bool('fix', 'Delete dead lines and rename old keys, if no value changes'),
      bool('without-secrets', 'Excuse secrets that are missing'),
      reporter,
    ],
  },
  {
    name: 'public',
    usage: 'Print the public values as JSON, or write the script that gives them to a page',
    flags: [{ name: 'out', usage: 'The script to write' }],
  },
  {
    name: 'scan',
    args: '[path...]',
    usage: "Look for the configuration's secrets in files and folders",
    flags: [
      bool('staged', "Look in the changes in git's index"),
      bool('all-profiles', "Look for the secrets of each of the definition's profiles"),
      reporter,
    ],
  },
  {
    name: 'lsp',
    usage: 'Serve an editor, by the Language Server Protocol',
    flags: [
      bool('stdio', 'Talk over standard input and output'),
      { name: 'clientProcessId', usage: 'End when this process has ended' },
    ],
  },
]
