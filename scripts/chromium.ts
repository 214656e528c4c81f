import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Browser } from '@playwright/test'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]
const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
]

/** The browser for the tests: `VADE_CHROMIUM`, else one on PATH or in its usual place. */
export function findChromium(): string | undefined {
  const { VADE_CHROMIUM, PATH = '' } = process.env
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
  return VADE_CHROMIUM || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path))
}

export function startChromium(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('Install Chromium or Chrome, or name one in VADE_CHROMIUM.')
  return chromium.launch({ executablePath, args: QUIET_FLAGS, chromiumSandbox: process.getuid?.() !== 0 })
}
