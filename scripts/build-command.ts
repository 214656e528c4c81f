// Builds the command, the solver process and the cluster's task in the form that `host/launcher.cts` loads.
import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'
import { build, type Plugin, transformWithOxc } from 'vite'
import { builtPath } from '../host/build'

const folder = builtPath('main')
const programs = { vade: 'host/cli/main.ts', solver: 'host/solver/main.ts', task: 'host/slurm/task.ts' }

/** Bytecode cannot import a module, so the launcher lends it a function that does. */
const lentImport: Plugin = {
  name: 'lent-import',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('host/build.ts') ? code.replaceAll('import(/* @vite-ignore */ ', 'importModule(') : undefined,
}

await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [lentImport],
  ssr: { noExternal: true },
  define: { 'import.meta.dirname': '__dirname', 'import.meta.url': '""' },
  // fflate's entry for Node loads the module of worker threads, which is not needed.
  resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
  build: {
    ssr: true,
    outDir: folder,
    emptyOutDir: true,
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: programs,
      external: ['bufferutil', 'utf-8-validate'],
      // It gives up on this graph, with a long warning.
      experimental: { chunkOptimization: { avoidRedundantChunkLoads: false } },
      output: {
        format: 'cjs',
        strict: true,
        comments: false,
        topLevelVar: false,
        entryFileNames: '[name].part.js',
        chunkFileNames: '[name]-[hash].part.js',
      },
    },
  },
})

/** The bundler exports through getters, which a solver's inner loops would pay for. What cannot change needs none. */
function withPlainExports(code: string): string {
  const declarations = /^(?:const|class|(?:async )?function\*?|var(?= \S+ = class\b)) ([\w$]+)/gm
  const fixed = new Set(Array.from(code.matchAll(declarations), ([, name]) => name))
  const getter =
    /^Object\.defineProperty\(exports, "([\w$]+)", \{\s+enumerable: true,\s+get: function\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm
  return code.replace(getter, (whole, key, name) => (fixed.has(name) ? `exports.${key} = ${name};` : whole))
}

/** Of every function, and not only of those that run as a script loads. */
function bytecodeOf(text: string, filename: string): Buffer {
  setFlagsFromString('--no-lazy')
  const script = new Script(text, { filename })
  // Bytecode is marked with the engine's flags, which must be those that it will be loaded under.
  setFlagsFromString('--lazy')
  return script.createCachedData()
}

const bytecode = join(folder, `bytecode-${process.versions.v8}-${process.platform}-${process.arch}`)
mkdirSync(bytecode)
const digest = createHash('sha256')
for (const name of readdirSync(folder).sort()) {
  if (!name.endsWith('.part.js')) continue
  const path = join(folder, name)
  const text = `(function (exports, require, __dirname, importModule) {${withPlainExports(readFileSync(path, 'utf8'))}\n})`
  writeFileSync(path, text)
  writeFileSync(join(bytecode, `${name}.bin`), bytecodeOf(text, name))
  digest.update(text)
}
writeFileSync(join(folder, 'digest.txt'), digest.digest('hex'))

const { code } = await transformWithOxc(readFileSync('host/launcher.cts', 'utf8'), 'launcher.cts')
for (const name of Object.keys(programs))
  writeFileSync(join(folder, `${name}.js`), `#!/usr/bin/env node\n${code}`, { mode: 0o755 })
// Node starts a CommonJS script sooner than a module.
writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n')
