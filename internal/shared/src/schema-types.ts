/** The type, if it is one that Varve converts to and JSON Schema lacks. */
export function convertedType(type: unknown): string | undefined {
  return type === 'bigint' || type === 'date' ? type : undefined
}

/** Returns whether a zod or valibot schema of this type lets any value through to whatever follows it. */
export function isUntyped(type: unknown): boolean {
  return ['any', 'unknown', 'custom', 'transform'].includes(type as string)
}
