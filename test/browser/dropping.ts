import type { Page } from '@playwright/test'

/** Drags files from the disk onto the window, through the browser's own input. */
export async function drop(page: Page, files: string[]) {
  const session = await page.context().newCDPSession(page)
  const data = { items: [], files, dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data })
  await session.detach()
}
