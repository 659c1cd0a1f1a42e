// The process in which the language server runs one definition.
import { resolve } from 'node:path'
import { analyse, findDefinition, fixesFor, openProject, type Project, startWorker, withoutPlace } from '@varve/project'
import { ConfigError } from '@varve/tree'
import { endWithParent } from './lsp/ending.js'
import { failureAt, type Launch, type Reply, type Request } from './lsp/messages.js'

const { launch, send } = startWorker<Launch>()
const { name, isNamed, server } = launch
let project: Promise<Project> | undefined

async function open(): Promise<Project> {
  // Like the other commands, it refuses a folder with two definitions.
  if (!isNamed) findDefinition(process.cwd())
  return openProject(name)
}

/** The message of an unknown error may quote a secret, so it is left out. */
function failureOf(error: unknown): Reply<never> {
  const issue = error instanceof ConfigError ? error.issues[0] : undefined
  if (!issue) return failureAt(resolve(name), 'the configuration could not be analysed; run varve check')
  const { code, message, origin } = issue
  const file = resolve(origin?.range ? origin.source : name)
  return failureAt(file, withoutPlace(message, origin), code, origin?.range)
}

async function answer({ question, problem }: Request): Promise<Reply<unknown>> {
  project ??= open()
  return { result: await (problem ? fixesFor(await project, question, problem) : analyse(await project, question)) }
}

endWithParent(server)
process.on('message', async (request: Request) => send(await answer(request).catch(failureOf)))
