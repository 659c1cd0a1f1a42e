import { type ConfigNode, createIssue, fromPlain, type Issue } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { conversionFailure } from './scalars.js'

const ADVICE = 'Kubernetes service links set this variable; set enableServiceLinks: false, or use another prefix'

/** Explains a variable that Kubernetes has set: for a service `app`, each pod gets `APP_PORT=tcp://10.0.0.1:80`. */
export function serviceLinkFailure(node: ConfigNode, shape: Shape, name: string): Issue | undefined {
  const { value, hints, origin } = node
  const isLink = hints?.variable?.includes('_PORT') && /^(tcp|udp|sctp):\/\//.test(String(value))
  // With no key and no origin, the failure's message is only its reason.
  const failure = isLink ? conversionFailure(fromPlain(value).hint(hints), shape, '') : undefined
  return failure && createIssue(failure.code, `${failure.message}; ${ADVICE}`, name, origin)
}
