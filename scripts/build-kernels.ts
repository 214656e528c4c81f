// Compiles core/linalg/assembly into a module that carries the WebAssembly as text, so every bundle can hold it.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { writeFileSync } from 'atomically'

const script = fileURLToPath(import.meta.url)
const sources = join(script, '../../core/linalg/assembly')
const target = join(sources, '../kernels.generated.ts')

function fingerprint(): string {
  const files = readdirSync(sources)
    .sort()
    .map((name) => join(sources, name))
  return [script, ...files].reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex')
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc')
  const flags = '-O3 --noAssert --runtime stub --enable simd --importMemory --outFile kernels.wasm'.split(' ')
  let binary: Uint8Array | undefined
  const { error, stderr } = await main(['index.ts', '--baseDir', sources, ...flags], {
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error || !binary) throw new Error(`The kernels do not compile.\n${stderr.toString()}`)
  return binary
}

const header = `// Made by \`npm run kernels\` from sources with the hash ${fingerprint()}.\n`
if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(header)) {
  const text = Buffer.from(await compile()).toString('base64')
  writeFileSync(target, `${header}export const kernelsBase64: string = '${text}'\n`)
}
