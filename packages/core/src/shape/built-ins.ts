/**
 * Returns whether a value is of the built-in class with this name, such as `Date`. Unlike `instanceof` it holds across
 * realms: under Jest, what `structuredClone` and Node's modules return is of other classes than the test's own.
 */
export function isBuiltIn(value: unknown, name: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`
}
