import vue from '@vitejs/plugin-vue'
import { defineConfig, type UserConfig } from 'electron-vite'

/** The notices of the libraries that a build holds. */
const license = { fileName: 'licences.md' }

const main: UserConfig['main'] = {
  // fflate's entry for Node declares a `require`, and electron-vite then adds a second.
  resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
  build: {
    // The package's exports also run without Electron.
    outDir: 'out/modules',
    target: 'node20',
    externalizeDeps: false,
    license,
    rolldownOptions: {
      input: {
        index: 'core/index.ts',
        evaluator: 'core/evaluator.ts',
        electron: 'electron/main.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
      external: ['bufferutil', 'utf-8-validate'],
      // It gives up on this graph, with a long warning.
      experimental: { chunkOptimization: { avoidRedundantChunkLoads: false } },
    },
  },
}

const preload: UserConfig['preload'] = {
  // A sandboxed preload script cannot be a module.
  build: {
    rolldownOptions: { input: 'electron/preload.ts', output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
  },
}

const renderer: UserConfig['renderer'] = {
  root: 'renderer',
  plugins: [vue()],
  worker: { format: 'es' },
  build: {
    target: 'es2023',
    // The content policy allows no inline fonts or scripts.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4000,
    license,
    rolldownOptions: { input: 'renderer/index.html' },
  },
}

export default defineConfig(({ mode }) => (mode === 'window' ? { renderer } : { main, preload, renderer }))
