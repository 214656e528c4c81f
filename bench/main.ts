// `npm run bench [name…]` exits with 1 if a target is missed, and with 2 on an unknown name.
import { cpus } from 'node:os'
import { join } from 'node:path'
import { build } from 'vite'
import { projectRoot } from '../host/build'
import { runProcess } from './harness'
import { formatTable, type Line } from './harness/outcome'
import { benches } from './registry'

const BUNDLE = join(projectRoot, 'dist/bench')

/** In a process of its own, so that no bench warms the engine or fills the heap for another. */
function measure(name: string): Line[] {
  console.error(`Running ${name}…`)
  const blank = { measured: '', target: '', detail: '' }
  try {
    const { notes } = runProcess(process.execPath, [join(BUNDLE, 'one.js'), name])
    const { lines, megabytes }: { lines: Line[]; megabytes: number } = JSON.parse(notes)
    return [
      ...lines,
      { ...blank, what: 'peak memory of its process', measured: `${megabytes.toFixed(0)} MB`, verdict: '' },
    ]
  } catch (error) {
    console.error(error)
    return [{ ...blank, what: 'failed to run', verdict: 'MISSED' }]
  }
}

function main(names: readonly string[]): number {
  const unknown = names.find((name) => !Object.hasOwn(benches, name))
  if (unknown !== undefined) {
    console.error(`There is no bench "${unknown}". Choose from: ${Object.keys(benches).join(', ')}.`)
    return 2
  }
  const rows = [['bench', 'what', 'measured', 'target', 'verdict', '']]
  let missed = false
  for (const name of names)
    for (const { what, measured, target, verdict, detail } of measure(name)) {
      rows.push([name, what, measured, target, verdict, detail])
      missed ||= verdict === 'MISSED'
    }
  console.log(`\n${formatTable(rows)}\n\nNode ${process.version} on ${cpus()[0]?.model ?? process.arch}`)
  return missed ? 1 : 0
}

// They run bundled, as the product does. tsx names every closure as it is made, which slows the solvers.
await build({
  configFile: false,
  logLevel: 'warn',
  build: { ssr: 'bench/one.ts', outDir: BUNDLE, rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } } },
})
process.exitCode = main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benches))
