// Runs the bench that is named, and writes its outcome to descriptor 3.
import { writeSync } from 'node:fs'
import '../core/case/kinds'
import { judge } from './harness/outcome'
import { benches } from './registry'

const { default: bench } = await benches[process.argv[2]]()
const lines = judge(await bench())
writeSync(3, JSON.stringify({ lines, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }))
