/** Makes the error of a synchronous load name the wrapper that has to wait, since the provider's name is the inner one's. */
export function madeAsynchronousBy<P extends object>(wrapper: string, provider: P): P {
  const remedy = `${wrapper}() makes it so: await read(), readConfig() or loadConfig()`
  return Object.assign(provider, { [Symbol.for('varve.syncRemedy')]: remedy })
}
