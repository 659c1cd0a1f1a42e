import type { Ajv } from 'ajv'
import type { Ajv2020 } from 'ajv/dist/2020.js'
import type { FormatsPlugin } from 'ajv-formats'

/** Loads Ajv, which takes longer than all of Varve does to start. */
export function loadAjv(): { Ajv: typeof Ajv; Ajv2020: typeof Ajv2020; addFormats: FormatsPlugin }
