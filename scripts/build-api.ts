// Writes what `exports` in package.json names beside the script: the declarations and the case's JSON Schema.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { caseJsonSchema } from '../core/case'
import { builtPath } from '../host/build'
import { succeeds } from './commands'

const types = builtPath('types')
rmSync(types, { recursive: true, force: true })
if (!succeeds('tsc -p tsconfig.api.json')) process.exit(1)

// The source leaves extensions to the bundler, but Node's own resolution needs them.
for (const name of readdirSync(types, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.d.ts'))) {
  const path = join(types, name)
  const complete = (_: string, start: string, target: string): string =>
    `${start}${target}${existsSync(join(dirname(path), `${target}.d.ts`)) ? '' : '/index'}.js`
  writeFileSync(path, readFileSync(path, 'utf8').replace(/((?:from |import\()['"])(\.[^'"]*)/g, complete))
}

writeFileSync(builtPath('case.schema.json'), `${JSON.stringify(caseJsonSchema(), null, 2)}\n`)
