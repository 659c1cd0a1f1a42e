import fc from 'fast-check'

export const isMap = (value) => !!value && typeof value === 'object' && !Array.isArray(value)

export function naiveMerge(lower, upper) {
  if (!isMap(lower) || !isMap(upper)) return upper
  const result = { ...lower }
  for (const [key, value] of Object.entries(upper)) result[key] = naiveMerge(lower[key], value)
  return result
}

/** Small trees over a few keys, so that layers often collide. */
export const { layer } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(0, 1, 'x', '', true, null),
    tie('layer'),
    fc.array(tie('value'), { maxLength: 2 }),
  ),
  layer: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value'), { maxKeys: 4, noNullPrototype: true }),
}))
