// Builds the writer of reports from the window's own views. It needs no DOM: the command imports it, and the window
// runs it in a worker.
import vue from '@vitejs/plugin-vue'
import { build } from 'vite'
import { builtPath } from '../host/build'

await build({
  configFile: false,
  logLevel: 'warn',
  plugins: [vue()],
  build: {
    outDir: builtPath('report'),
    emptyOutDir: true,
    target: 'es2023',
    license: { fileName: 'licences.md' },
    assetsInlineLimit: Infinity,
    cssCodeSplit: false,
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    rolldownOptions: {
      input: { writer: 'renderer/report/writer.ts', worker: 'renderer/report/worker.ts' },
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
