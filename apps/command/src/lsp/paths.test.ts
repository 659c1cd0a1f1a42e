import { expect, it } from 'vitest'
import { isDataLike, pathOf, uriOf } from './paths.js'

it.each([
  ['file:///my%20caf%C3%A9/a%23%3F%25.yaml', false, '/my café/a#?%.yaml'],
  ['file:///c%3A/a%5Cb.yaml', false, '/c:/a\\b.yaml'],
  ['file:///c%3A/my%20app/a.yaml', true, 'C:\\my app\\a.yaml'],
  ['file://server/share/a.yaml', true, '\\\\server\\share\\a.yaml'],
])('converts %s both ways', (uri, isWindows, path) => {
  expect(pathOf(uri, isWindows)).toBe(path)
  expect(uriOf(path, isWindows)).toBe(uri)
})

it.each(['file:///C:/a.yaml', 'file:///c:/a.yaml', 'file:///C%3a/a.yaml', 'file://localhost/c:/a.yaml'])(
  'reads the drive of %s',
  (uri) => expect(pathOf(uri, true)).toBe('C:\\a.yaml'),
)

it.each(['untitled:a.yaml', 'git:/a.yaml?ref', 'file://server/a.yaml', ''])('finds no path in "%s"', (uri) => {
  expect(pathOf(uri, false)).toBeUndefined()
})

it('tells data from code by its name', () => {
  expect(['a.YML', '.env', '.env.local', '.apprc', 'a.jsonc'].every(isDataLike)).toBe(true)
  expect(['a.ts', 'README.md', '.eslintrc.js'].some(isDataLike)).toBe(false)
})
