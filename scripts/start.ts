import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { builtPath } from '../host/build'
import { electronBinary, electronPackage, hasDisplay } from '../host/launch'
import { succeeds } from './commands'

const DOWNLOAD_MILLISECONDS = 10 * 60_000

const args = process.argv.slice(2)
const wantsElectron = hasDisplay() && !args.includes('--browser') && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD

if (!succeeds('npm run --silent build:app')) process.exit(1)
if (wantsElectron && !electronBinary()) {
  console.error('Downloading Electron. To use a browser instead: npm start -- --browser')
  // A failure needs no stack trace: `vade open` says that it falls back on the browser.
  spawnSync(process.execPath, [join(electronPackage, 'install.js')], {
    stdio: ['ignore', 'inherit', 'ignore'],
    timeout: DOWNLOAD_MILLISECONDS,
  })
}
// npm has changed folder, and a file is named from where the user stands.
const { status } = spawnSync(process.execPath, [builtPath('main/vade.js'), 'open', ...args], {
  stdio: 'inherit',
  cwd: process.env.INIT_CWD,
})
process.exit(status ?? 1)
