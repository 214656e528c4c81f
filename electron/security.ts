import { type IpcMainEvent, protocol, session, type WebContents } from 'electron'
import { pageFile } from '../host/server/page'

const SCHEME = 'app'
export const PAGE = `${SCHEME}://vademecum/`

/** A scheme of its own gives the page an origin, and none of the reach of `file:`. Call it before Electron is ready. */
export function registerPageScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, codeCache: true }
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }])
}

export function guardSession(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...head } = await pageFile(new URL(url).pathname)
    return new Response(body, head)
  })
  // Copy buttons need this one, which reads nothing.
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)))
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission))
}

export function guardContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
}

export function isFromPage({ senderFrame }: IpcMainEvent, contents: WebContents): boolean {
  return senderFrame === contents.mainFrame && senderFrame.url.startsWith(PAGE)
}
