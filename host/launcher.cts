// The built `vade.js`, `solver.js` and `task.js` are each this script. It loads its own program from parts that the
// build has compiled to bytecode, since compiling them would take longer than a small solve.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs')
const { basename, join } = process.getBuiltinModule('node:path')
const { Script } = process.getBuiltinModule('node:vm')

// Bytecode is of no use to another engine, which compiles the text. So does this one when it runs with flags.
const bytecode = join(__dirname, `bytecode-${process.versions.v8}-${process.platform}-${process.arch}`)
const hasBytecode = existsSync(bytecode)
const parts = new Map<string, object>()

function load(name: string): unknown {
  if (!name.startsWith('./')) return module.require(name)
  const known = parts.get(name)
  if (known) return known
  const exports = {}
  parts.set(name, exports)
  const filename = join(__dirname, name)
  const cachedData = hasBytecode ? readFileSync(join(bytecode, `${name}.bin`)) : undefined
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData })
  script.runInThisContext()(exports, load, __dirname, (url: string) => import(url))
  return exports
}

load(`./${basename(__filename, '.js')}.part.js`)
