// The built `vade.js`, `solver.js` and `task.js` are each this script. It loads its own program from parts that the
// build has compiled to bytecode, since compiling them would take longer than a small solve.
const { readFileSync } = process.getBuiltinModule('node:fs')
const { basename, join } = process.getBuiltinModule('node:path')
const { Script } = process.getBuiltinModule('node:vm')

const parts = new Map<string, object>()

function load(name: string): unknown {
  if (!name.startsWith('./')) return module.require(name)
  const known = parts.get(name)
  if (known) return known
  const exports = {}
  parts.set(name, exports)
  const filename = join(__dirname, name)
  // Another version of the engine rejects the bytecode, and compiles the text.
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readFileSync(`${filename}.v8`) })
  script.runInThisContext()(exports, load, __dirname, (url: string) => import(url))
  return exports
}

load(`./${basename(__filename, '.js')}.part.js`)
