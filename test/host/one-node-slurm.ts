import { execFileSync, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { lookup } from 'node:dns/promises'
import { once } from 'node:events'
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { hostname, tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

const programs = ['/usr/sbin/munged', '/usr/sbin/slurmctld', '/usr/sbin/slurmd', '/usr/bin/sbatch']

export async function whyNoSlurm() {
  if (!programs.every(existsSync)) return "it needs Debian's slurmctld, slurmd, slurm-client and munge"
  if (process.getuid?.() !== 0) return 'slurmd needs root'
  // The daemons listen on the address of the machine's own name.
  const addresses = await lookup(hostname(), { all: true, family: 4 }).catch(() => [])
  if (!addresses.length || addresses.some(({ address }) => !address.startsWith('127.')))
    return "this machine's name does not stand for a loopback address"
}

async function freePorts(address: string) {
  const servers = [0, 1].map(() => createServer().listen(0, address))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => (server.address() as AddressInfo).port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

async function configuration(folder: string) {
  const node = hostname().split('.')[0]
  const { address } = await lookup(hostname(), 4)
  const [controller, worker] = await freePorts(address)
  return `ClusterName=test
SlurmctldHost=${node}(${address})
SlurmctldPort=${controller}
SlurmdPort=${worker}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
NodeName=${node} NodeAddr=${address} CPUs=3
PartitionName=short Nodes=${node} Default=YES State=UP
`
}

async function until(what: string, holds: () => boolean) {
  for (const start = Date.now(); !holds(); await setTimeout(100))
    if (Date.now() - start > 30_000) throw new Error(`Gave up waiting for ${what}.`)
}

/** A real Slurm of one node, from a scratch folder, on loopback. Only programs given `env` can find it. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'vade-slurm-'))
  chmodSync(folder, 0o755)
  for (const name of ['state', 'spool']) mkdirSync(join(folder, name))
  const env = { SLURM_CONF: join(folder, 'slurm.conf') }
  writeFileSync(env.SLURM_CONF, await configuration(folder))
  writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 })
  const options = { cwd: folder, env: { PATH: process.env.PATH, ...env } }
  const call = (program: string, ...args: string[]) =>
    execFileSync(program, args, { ...options, encoding: 'utf8' }).trim()

  const daemons = []
  function start(program: string, ...args: string[]) {
    const child = spawn(`/usr/sbin/${program}`, args, { ...options, stdio: 'ignore' })
    daemons.unshift({ child, exited: once(child, 'exit') })
  }
  async function stopDaemons() {
    for (const { child, exited } of daemons) {
      child.kill('SIGKILL')
      await exited
    }
    rmSync(folder, { recursive: true, force: true })
  }
  /** The ids of the tasks in these states, or else of all that have not ended. */
  const tasks = (...states: string[]) =>
    call('squeue', '-h', '-r', '-o', '%i', ...states.map((state) => `--states=${state}`))
      .split('\n')
      .filter(Boolean)

  async function stop() {
    try {
      if (tasks().length) call('scancel', ...tasks())
      await until('the tasks to end', () => !tasks().length)
    } finally {
      await stopDaemons()
    }
  }

  try {
    const files = ['key', 'pid', 'log', 'seed'].map((kind) => `--${kind}-file=${folder}/munge.${kind}`)
    start('munged', '--foreground', `--socket=${folder}/munge.socket`, ...files)
    await until('munge', () => existsSync(join(folder, 'munge.socket')))
    start('slurmctld', '-D')
    start('slurmd', '-D')
    await until('the node', () => call('sinfo', '-h', '-o', '%T') === 'idle')
  } catch (error) {
    await stopDaemons()
    throw error
  }
  return { env, call, tasks, stop }
}
