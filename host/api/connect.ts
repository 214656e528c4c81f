import type { Host, HostEvents } from '.'
import { type Channel, CHANNEL_NAME, decode, encode, type ToWindow } from './wire'

const LOST = 'The connection to Vademecum is lost. Start it again.'

/** Over Electron's IPC where the preload script offers it, else over a socket to the server of this page. */
export async function connectHost(events: HostEvents): Promise<Host> {
  const pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>()
  let calls = 0
  let connected = true

  const native = (globalThis as { [CHANNEL_NAME]?: Channel })[CHANNEL_NAME]
  const channel =
    native ??
    (await openSocket(() => {
      connected = false
      for (const { reject } of pending.values()) reject(new Error(LOST))
      events.disconnected()
    }))

  channel.listen((bytes) => {
    const message = decode(bytes) as ToWindow
    if ('event' in message) return Reflect.apply(events[message.event], events, message.args)
    const caller = pending.get(message.id)
    pending.delete(message.id)
    if ('error' in message) caller?.reject(new Error(message.error))
    else caller?.resolve(message.value)
  })

  const remote =
    <Value>(method: keyof Host) =>
    (...args: unknown[]): Promise<Value> =>
      new Promise((resolve, reject) => {
        if (!connected) throw new Error(LOST)
        const id = ++calls
        channel.send(encode({ id, method, args }))
        pending.set(id, { resolve, reject })
      })

  return {
    describe: remote('describe'),
    setSetting: remote('setSetting'),
    chooseToOpen: remote('chooseToOpen'),
    chooseToSave: remote('chooseToSave'),
    listFolder: remote('listFolder'),
    open: remote('open'),
    saveProject: remote('saveProject'),
    stampOf: remote('stampOf'),
    keepDraft: remote('keepDraft'),
    discardDraft: remote('discardDraft'),
    leftDrafts: remote('leftDrafts'),
    recoverDraft: remote('recoverDraft'),
    readFile: remote('readFile'),
    writeFile: remote('writeFile'),
    pageTemplate: remote('pageTemplate'),
    recentFiles: remote('recentFiles'),
    run: remote('run'),
    track: remote('track'),
    cancel: remote('cancel'),
    clearCache: remote('clearCache'),
    setMenu: remote('setMenu'),
    setWindowState: remote('setWindowState'),
    quit: remote('quit'),
  }
}

/** The token is the address's fragment, which a browser sends to no one. */
function openSocket(onClose: () => void): Promise<Channel> {
  const socket = new WebSocket(`ws://${location.host}/host?token=${location.hash.slice(1)}`)
  socket.binaryType = 'arraybuffer'
  return new Promise((resolve, reject) => {
    socket.onerror = () => reject(new Error('Vademecum refused this page. Open the whole address that it printed.'))
    socket.onopen = () => {
      socket.onclose = onClose
      resolve({
        send: (bytes) => socket.send(bytes),
        listen: (receive) => (socket.onmessage = ({ data }) => receive(new Uint8Array(data as ArrayBuffer))),
      })
    }
  })
}
