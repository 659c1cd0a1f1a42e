// A process of its own, since loadOrExit may end it.
import { cli, loadOrExit } from '@varve/provider-cli'
import { param, parameters } from '@varve/schema'

const config = await loadOrExit({ schema: parameters({ http: { maxBody: param.int() } }), providers: [cli()] })
const maxBody: number = config.get('http.maxBody')
process.stdout.write(`${maxBody}\n`)
