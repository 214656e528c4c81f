import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { projectRoot } from '../../host/build'

/** The variables under which a process and its children write down in `log` what they reach for. */
export function watching(log: string) {
  const script = JSON.stringify(join(projectRoot, 'test/host/watch.cjs'))
  return { VADE_WATCH: log, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${script}` }
}

export function seenIn(log: string, wanted: 'start' | 'network' | 'program' | 'read' | 'write'): string[] {
  const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : []
  return lines.map((line) => JSON.parse(line)).flatMap(({ kind, what }) => (kind === wanted ? [what] : []))
}
