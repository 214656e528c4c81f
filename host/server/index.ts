import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type WebSocket, WebSocketServer } from 'ws'
import { openSession, type Shell } from '../session'
import { pageFile } from './page'

const MAX_MESSAGE_BYTES = 1.5 * 2 ** 30
/** Long enough to reload the page, or to reopen a tab closed by mistake. */
const LINGER_MILLISECONDS = 30_000

export interface WindowServer {
  /** With the token. */
  address: string
  /** Leads there once. It is for a browser's command line, which other users of the computer can read. */
  launchAddress: string
  /** Settles after the last window has quit or gone. */
  ended: Promise<unknown>
}

/** Serves the window and its host to a browser on this computer. */
export async function serveWindow(file?: string): Promise<WindowServer> {
  const token = newSecret()
  let ticket = newSecret()
  let lingering: NodeJS.Timeout | undefined
  const server = createServer(respond).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`
  const origin = `http://${host}`
  const sockets = new WebSocketServer({ server, path: '/host', maxPayload: MAX_MESSAGE_BYTES, verifyClient })

  function verifyClient({ req }: { req: IncomingMessage }): boolean {
    return req.headers.host === host && req.headers.origin === origin && matches(req.url, `/host?token=${token}`)
  }

  async function respond({ headers, method, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
    // Another site's name can be made to point at loopback, but it then stands in the Host header.
    if (headers.host !== host || method !== 'GET') response.writeHead(403).end()
    else if (matches(url, `/launch/${ticket}`)) {
      ticket = newSecret()
      response.writeHead(302, { Location: `/#${token}` }).end()
    } else {
      const page = await pageFile(url.split('?')[0])
      response.writeHead(page.status, page.headers).end(page.body)
    }
  }

  function end(): void {
    sockets.close()
    server.close()
    server.closeAllConnections()
  }

  sockets.on('connection', (socket) => {
    clearTimeout(lingering)
    attach(socket, file, (quit) => {
      if (!sockets.clients.size) lingering = setTimeout(end, quit ? 0 : LINGER_MILLISECONDS)
    })
  })

  return { address: `${origin}/#${token}`, launchAddress: `${origin}/launch/${ticket}`, ended: once(server, 'close') }
}

function attach(socket: WebSocket, file: string | undefined, onClose: (quit: boolean) => void): void {
  let quit = false
  // In a browser the page draws its own menus and dialogs.
  const nothing = async (): Promise<undefined> => undefined
  const shell: Shell = {
    native: false,
    file,
    chooseToOpen: nothing,
    chooseToSave: nothing,
    setMenu: nothing,
    setWindowState: nothing,
    async quit() {
      quit = true
      setImmediate(() => socket.close())
    },
  }
  const session = openSession(shell, (bytes) => socket.send(bytes))
  socket.on('message', (bytes: Buffer) => session.receive(bytes).catch(() => socket.terminate()))
  socket.on('error', () => socket.terminate())
  socket.on('close', () => {
    session.close()
    onClose(quit)
  })
}

function newSecret(): string {
  return randomBytes(24).toString('hex')
}

function matches(given: string | undefined, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}
