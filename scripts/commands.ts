import { spawnSync } from 'node:child_process'

/** Runs a fixed command line in this terminal. The shell is what finds `npm` on Windows. */
export function succeeds(commandLine: string): boolean {
  return spawnSync(commandLine, { shell: true, stdio: 'inherit' }).status === 0
}
