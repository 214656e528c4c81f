// `npm run bench [name…]` exits with 1 if a target is missed, and with 2 on an unknown name.
import { cpus } from 'node:os'
import { formatTable, judge, type Line } from './harness/outcome'
import { benches } from './registry'

async function measure(name: string): Promise<Line[]> {
  console.error(`Running ${name}…`)
  try {
    const { default: bench } = await benches[name]()
    return judge(await bench())
  } catch (error) {
    console.error(error)
    return [{ what: 'failed to run', measured: '', target: '', verdict: 'MISSED', detail: '' }]
  }
}

async function main(names: readonly string[]): Promise<number> {
  const unknown = names.find((name) => !Object.hasOwn(benches, name))
  if (unknown !== undefined) {
    console.error(`There is no bench "${unknown}". Choose from: ${Object.keys(benches).join(', ')}.`)
    return 2
  }
  const rows = [['bench', 'what', 'measured', 'target', 'verdict', '']]
  let missed = false
  for (const name of names)
    for (const { what, measured, target, verdict, detail } of await measure(name)) {
      rows.push([name, what, measured, target, verdict, detail])
      missed ||= verdict === 'MISSED'
    }
  console.log(`\n${formatTable(rows)}\n\nNode ${process.version} on ${cpus()[0]?.model ?? process.arch}`)
  return missed ? 1 : 0
}

delete process.env.NODE_EXTRA_CA_CERTS
process.exitCode = await main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benches))
