import { toBigInt, toBool, toBytes, toDate, toDuration, toFloat, toInt, toText } from '@varve/tree'

/** The conversion to each declared scalar type, in the order that a union tries them. */
export const SCALAR_CONVERSIONS = [
  ['integer', toInt],
  ['number', toFloat],
  ['bigint', toBigInt],
  ['boolean', toBool],
  ['duration', toDuration],
  ['bytes', toBytes],
  ['date', toDate],
  ['string', toText],
] as const
