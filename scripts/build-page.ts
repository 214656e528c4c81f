// Builds the viewer of an exported vademecum as one HTML file, with its script, styles and fonts inside.
import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { build } from 'vite'
import { builtPath } from '../host/build'

const built = await build({
  configFile: false,
  mode: 'page',
  logLevel: 'warn',
  plugins: [vue()],
  build: {
    write: false,
    target: 'es2023',
    assetsInlineLimit: Infinity,
    cssCodeSplit: false,
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    rolldownOptions: { input: 'renderer/page/main.ts', output: { codeSplitting: false, comments: { legal: true } } },
  },
})
const files = [built].flat().flatMap((each) => ('output' in each ? each.output : []))
const code = files.map((file) => (file.type === 'chunk' ? file.code : '')).join('')
const styles = files.map((file) => (file.type === 'asset' && file.fileName.endsWith('.css') ? file.source : ''))
// These would end the element, or hide its end, even inside a string.
const script = code.replace(/<(?=\/script|!--)/gi, '\\x3C')

const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'wasm-unsafe-eval'`,
  "style-src 'unsafe-inline'",
  'img-src data: blob:',
  'font-src data:',
  "base-uri 'none'",
  "form-action 'none'",
]

mkdirSync(builtPath('page'), { recursive: true })
writeFileSync(
  builtPath('page/index.html'),
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Vademecum</title>
<style>${styles.join('')}</style>
<script type="module">${script}</script>
</head>
<body>
<noscript>This page needs JavaScript. Save it, and open it in a browser.</noscript>
<div id="app"></div>
</body>
</html>
`,
)
