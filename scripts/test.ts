import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { findChromium } from './chromium'
import { succeeds, succeedsAside } from './commands'

interface Tool {
  debianPackage: string
  isPresent(): boolean
  advice: string
}

const TOOLS: Tool[] = [
  {
    debianPackage: 'poppler-utils',
    isPresent: () => !spawnSync('pdftotext', ['-v']).error,
    advice: 'The test that reads a PDF report back is skipped without pdftotext: "apt install poppler-utils".',
  },
  {
    debianPackage: 'chromium',
    isPresent: () => findChromium() !== undefined,
    advice: 'The browser tests need Chromium or Chrome. Install one, or name it in VADE_CHROMIUM.',
  },
  {
    debianPackage: 'python3-meshio',
    isPresent: () =>
      ['python3', '/usr/bin/python3'].some((python) => spawnSync(python, ['-c', 'import meshio']).status === 0),
    advice: 'The test that reads VTU files back needs meshio: "apt install python3-meshio" or "pip install meshio".',
  },
]

function installMissing(): void {
  const missing = TOOLS.filter((tool) => !tool.isPresent())
  if (missing.length && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
    const names = missing.map(({ debianPackage }) => debianPackage).join(' ')
    console.log(`Installing ${names}…`)
    succeeds(
      `apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends ${names} >/dev/null`,
    )
  }
  for (const tool of missing) if (!tool.isPresent()) console.error(tool.advice)
}

installMissing()
if (!succeeds('npm run --silent build')) process.exit(1)
console.log('Running the unit tests and the browser tests side by side. Each reports when it ends.')
const suites = ['vitest run', 'playwright test']
const passed = await Promise.all(suites.map(succeedsAside))
const failed = suites.filter((_, i) => !passed[i])
console.log(failed.length ? `Failed: ${failed.join(', ')}` : 'All tests passed.')
process.exit(failed.length ? 1 : 0)
