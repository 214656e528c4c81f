import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { projectRoot } from './build'

export const electronPackage = join(projectRoot, 'node_modules', 'electron')

/** Found without importing `electron`, which would start a download. */
export function electronBinary(): string | undefined {
  if (process.versions.electron) return process.execPath
  const pointer = join(electronPackage, 'path.txt')
  const binary = existsSync(pointer) ? join(electronPackage, 'dist', readFileSync(pointer, 'utf8').trim()) : undefined
  return binary && existsSync(binary) ? binary : undefined
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Chromium does not start as root with its sandbox. */
export function sandboxFlags(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : []
}

/** With the program that `BROWSER` names, else the system's choice. `BROWSER=none` opens nothing. */
export function openInBrowser(address: string): void {
  if (process.env.BROWSER === 'none') return
  const [command, ...args] = process.env.BROWSER ? [process.env.BROWSER] : systemOpener()
  const complain = (): void => console.error('No browser could be started. Open the address above in one.')
  spawn(command, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', complain)
    .on('exit', (status) => status && complain())
    .unref()
}

function systemOpener(): string[] {
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler']
  return [process.platform === 'darwin' ? 'open' : 'xdg-open']
}
