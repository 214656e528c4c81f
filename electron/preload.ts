import { contextBridge, ipcRenderer } from 'electron'
import { type Channel, CHANNEL_NAME } from '../host/api/wire'

const channel: Channel = {
  send: (bytes) => ipcRenderer.send(CHANNEL_NAME, bytes),
  listen: (receive) => void ipcRenderer.on(CHANNEL_NAME, (_event, bytes: Uint8Array) => receive(bytes)),
}

contextBridge.exposeInMainWorld(CHANNEL_NAME, channel)
