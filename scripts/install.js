// Installs the dependencies unless they are those of the lock file. It is JavaScript, since nothing is there to run TypeScript yet.
import { spawnSync } from 'node:child_process'
import { existsSync, lstatSync, readFileSync } from 'node:fs'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
const { engines, dependencies, devDependencies } = readJson('package.json')
const { packages } = readJson('package-lock.json')

const oldest = engines.node.replace('>=', '')
if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
  console.error(`Vademecum needs Node.js ${oldest} or newer, and this is ${process.versions.node}.`)
  process.exit(1)
}

function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`
  return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`]?.version
}

// A linked folder belongs to another checkout, and `npm ci` would empty it.
const isLinked = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()
if (!isLinked && !Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing the dependencies…')
  // Its `prepare` script would build all, which the caller does next.
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund --loglevel=error', {
    shell: true,
    stdio: 'inherit',
  })
  process.exit(status ?? 1)
}
