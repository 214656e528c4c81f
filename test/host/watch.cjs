// Loaded before the application's own code, in the host and in each solver. It notes in the file that VADE_WATCH
// names every connection, program and file that the process reaches for, and changes none.
/* eslint-disable @typescript-eslint/no-require-imports -- Node preloads it with --require. */
const { ChildProcess } = require('node:child_process')
const dgram = require('node:dgram')
const dns = require('node:dns')
const fs = require('node:fs')
const net = require('node:net')
const { resolve } = require('node:path')

const log = fs.openSync(process.env.VADE_WATCH, 'a')
const note = (kind, what) => fs.writeSync(log, `${JSON.stringify({ kind, what })}\n`)

function watch(owner, name, see) {
  const original = owner[name]
  if (!original) return
  owner[name] = Object.assign(function (...args) {
    see(...args)
    return original.apply(this, args)
  }, original)
}

note('start', process.argv[1])
watch(net.Socket.prototype, 'connect', (to) =>
  note('network', JSON.stringify([to].flat()[0], ['host', 'port', 'path'])),
)
watch(dgram.Socket.prototype, 'send', () => note('network', 'datagram'))
watch(globalThis, 'fetch', (address) => note('network', String(address)))
for (const owner of [dns, dns.promises])
  for (const name of ['lookup', 'resolve']) watch(owner, name, (host) => net.isIP(host) || note('network', host))
watch(ChildProcess.prototype, 'spawn', ({ args }) => note('program', args.join(' ')))

const reading = ['readFile', 'createReadStream', 'readdir']
const writing = [
  'writeFile',
  'appendFile',
  'createWriteStream',
  'mkdir',
  'rename',
  'rm',
  'unlink',
  'copyFile',
  'symlink',
]
for (const name of [...reading, ...writing, 'open']) {
  const see = (path, flags) => {
    const writes = name === 'open' ? typeof flags === 'string' && flags !== 'r' : writing.includes(name)
    if (typeof path === 'string') note(writes ? 'write' : 'read', resolve(path))
  }
  for (const owner of [fs, fs.promises]) for (const variant of [name, `${name}Sync`]) watch(owner, variant, see)
}
require('node:module').syncBuiltinESMExports()
