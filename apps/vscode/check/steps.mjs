// What a user does in the editor, and what must then be on the screen.
import assert from 'node:assert/strict'

/** Opens a file of the project from the explorer. */
async function open(page, name) {
  await page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick()
  await page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor()
}

const word = (page, text) => page.locator('.editor-instance .view-line span span', { hasText: text }).first()
const suggestion = (page, text) => page.locator('.suggest-widget .monaco-list-row', { hasText: text }).first()

export const STEPS = {
  async untrusted(page, shoot) {
    await page.getByRole('button', { name: /No, I don't trust/ }).click()
    await open(page, 'app.yaml')
    await page.keyboard.press('F1')
    await page.locator('.quick-input-box input').fill('>Varve:')
    await page.getByText('No matching commands').first().waitFor()
    await shoot()
    await page.keyboard.press('Escape')
    await page.locator('.part.banner').getByText('Manage').click()
    await page
      .locator('.workspace-trust-editor .monaco-button', { hasText: /^Trust(?! Parent)/ })
      .first()
      .click()
  },

  async dimmed(page, shoot) {
    await open(page, 'app.yaml')
    const dimmed = page.locator('.squiggly-inline-unnecessary')
    await dimmed.first().waitFor()
    assert.match((await dimmed.allTextContents()).join(''), /^workers:\s2$/)
    await shoot()
  },

  async hover(page, shoot) {
    await word(page, 'port').hover()
    const hover = page.locator('.monaco-hover', { hasText: 'Listening port' })
    await hover.waitFor()
    assert.match(await hover.innerText(), /development.*8080.*production.*80.*app\.production\.yaml/s)
    await shoot()
  },

  async 'quick-fix'(page, shoot) {
    await word(page, 'hots').click()
    await page
      .locator('.lightBulbWidget, .codicon-gutter-lightbulb, .codicon-gutter-lightbulb-auto-fix')
      .first()
      .waitFor()
    await page.keyboard.press('Control+.')
    await page.locator('.action-widget .monaco-list-row', { hasText: 'host' }).waitFor()
    await shoot()
    await page.keyboard.press('Enter')
    await word(page, 'host').waitFor()
    await page.locator('.squiggly-error, .squiggly-warning').waitFor({ state: 'detached' })
  },

  async completion(page, shoot) {
    await page.keyboard.press('Control+End')
    await page.keyboard.insertText('log:')
    await page.keyboard.press('Enter')
    await page.keyboard.insertText('  level: ')
    await page.keyboard.press('Control+Space')
    for (const choice of ['debug', 'info', 'warn']) await suggestion(page, choice).waitFor()
    await shoot()
    await page.keyboard.press('Escape')
  },

  async dotenv(page, shoot) {
    await open(page, '.env.local')
    await page.keyboard.press('Control+End')
    await page.keyboard.press('Control+Space')
    await suggestion(page, 'WORKERS').waitFor()
    await shoot()
  },
}
