import type { ConfigNode, Issue } from '@varve/tree'

/** Explains a variable that Kubernetes has set: for a service `app`, each pod gets `APP_PORT=tcp://10.0.0.1:80`. */
export function withServiceLinkHint(issue: Issue, { value, hints }: ConfigNode): Issue {
  const isLink = hints?.variable?.includes('_PORT') && /^(tcp|udp|sctp):\/\//.test(String(value))
  if (!isLink) return issue
  const hint = 'Kubernetes service links set this variable; set enableServiceLinks: false, or use another prefix'
  const place = issue.message.lastIndexOf(' (')
  return { ...issue, message: `${issue.message.slice(0, place)}; ${hint}${issue.message.slice(place)}` }
}
