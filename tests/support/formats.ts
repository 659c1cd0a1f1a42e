import { dotenv } from '@varve/provider-file/dotenv'
import { hcl } from '@varve/provider-file/hcl'
import { ini, iniFormat } from '@varve/provider-file/ini'
import { json } from '@varve/provider-file/json'
import { json5 } from '@varve/provider-file/json5'
import { properties } from '@varve/provider-file/properties'
import { toml } from '@varve/provider-file/toml'
import { yaml } from '@varve/provider-file/yaml'
import { toPlain } from '@varve/tree'
import fc from 'fast-check'

export const FORMATS = { json, json5, yaml, toml, ini, dotenv, properties, hcl }
export const WITH_NPM = { ...FORMATS, npm: iniFormat({ dialect: 'npm' }) }
export const TEXTUAL = ['ini', 'dotenv', 'properties', 'npm']

export const parse = (name, text) => toPlain(WITH_NPM[name].parse(text, 'f'))

/** Data as a format that has only text gives it back. */
export function asText(value) {
  if (Array.isArray(value)) return value.map(asText)
  if (value === null || typeof value !== 'object') return value === null ? null : String(value)
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, asText(child)]))
}

const PIECES = [
  ...'ab1 \t\n\r"\'`\\#;:=,.-[]{}$%&*!|>é€😀\x01\x7f\u2028',
  '${',
  ': ',
  ' #',
  '\nx = 1',
  '\nx: 1',
  'true',
  'null',
  '<<',
  '//',
  '/*',
  '007',
  '1e3',
  '~',
  'EOT',
]

/** Text made of what formats find special. */
export const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''))

/** One configuration in every format. Each comment names the key that it belongs to, or `top`. */
export const FIXTURE = {
  json: '// top\n{\n  // about title\n  "title": "Café €5", // beside title\n  "http": {\n    /* about http.port */\n    "port": 8080, // beside http.port\n    "secure": true,\n    "tls": { "mode": "strict" }\n  },\n  "db": {\n    "zip": "004217", // beside db.zip\n    // about db.ratio\n    "ratio": 2.20\n  }\n}\n',
  json5:
    "// top\n{\n  // about title\n  title: 'Café €5', // beside title\n  http: {\n    /* about http.port */\n    port: 8080, // beside http.port\n    'secure': true,\n    tls: { mode: \"strict\" },\n  },\n  db: {\n    zip: '004217', // beside db.zip\n    // about db.ratio\n    ratio: 2.20,\n  },\n}\n",
  yaml: "# top\n\n# about title\ntitle: Café €5 # beside title\nhttp:\n  # about http.port\n  port: 8080 # beside http.port\n  secure: true\n  tls: { mode: strict }\n\ndb:\n    zip: '004217' # beside db.zip\n    # about db.ratio\n    ratio: 2.20\n",
  toml: '# top\n\n# about title\ntitle = "Café €5" # beside title\n\n[http]\n# about http.port\nport = 8080 # beside http.port\nsecure = true\ntls.mode = "strict"\n\n[db]\nzip = \'004217\' # beside db.zip\n# about db.ratio\nratio = 2.20\n',
  ini: '; top\n\n; about title\ntitle = Café €5 ; beside title\n\n[http]\n# about http.port\nport = 8080 ; beside http.port\nsecure: true\n\n[http.tls]\nmode=strict\n\n[db]\n\tzip = "004217" ; beside db.zip\n\t; about db.ratio\n\tratio = 2.20\n',
  dotenv:
    '# top\n\n# about title\nTITLE=Café €5 # beside title\n# about http.port\nexport HTTP__PORT=8080 # beside http.port\nHTTP__SECURE=true\nHTTP__TLS__MODE=strict\nDB__ZIP="004217" # beside db.zip\n# about db.ratio\nDB__RATIO=2.20\n',
  properties:
    '# top\n\n! about title\ntitle = Café €5\n# about http.port\nhttp.port=8080\nhttp.secure: true\nhttp.tls.mode strict\ndb.zip=004217\n# about db.ratio\ndb.ratio=2.20\n',
  hcl: '# top\n\n// about title\ntitle = "Café €5" # beside title\n\nhttp {\n  /* about http.port */\n  port = 8080 // beside http.port\n  secure = true\n  tls { mode = "strict" }\n}\n\ndb = {\n  zip = "004217" # beside db.zip\n  # about db.ratio\n  ratio = 2.20\n}\n',
}
