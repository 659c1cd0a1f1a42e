import fs from 'node:fs'
import { dirname } from 'node:path'
import { isRootFolder } from '@varve/shared'

/** A folder and then all its parents. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))]
}

/** The root of the repository or workspace that a folder is in. */
export function rootAbove(folder: string): string | undefined {
  return foldersUpFrom(folder).find((each) => isRootFolder(each, fs))
}
