import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

/** Lowest first. A folder imports from earlier rows only. */
const coreLayers = [
  ['common'],
  ['expr', 'linalg'],
  ['geometry', 'tables', 'interval'],
  ['basis', 'vademecum'],
  ['solvers'],
  ['models'],
  ['reduction', 'exploration', 'inverse'],
  ['studies'],
  ['case'],
  ['formats'],
]

const folders = (names) => `^(\\.\\./)+(${names.join('|')})(/|$)`
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })
const noNode = { regex: '^(node:|electron$)', message: 'Only host/ and electron/ know Node and Electron.' }

const layerRules = [
  ...coreLayers.flatMap((row, level) =>
    row.map((name) => {
      const notBelow = coreLayers.slice(level).flat()
      const barred = [...notBelow.filter((other) => other !== name), 'host', 'electron', 'renderer']
      return forbid([`core/${name}/**`], noNode, { regex: folders(barred), message: 'Import from lower layers only.' })
    }),
  ),
  forbid(
    ['host/**'],
    { regex: folders(['electron', 'renderer']), message: 'Import from lower layers only.' },
    { regex: '^electron$', message: 'host/ runs without Electron.' },
  ),
  forbid(['electron/**'], { regex: folders(['renderer']), message: 'The shell knows the renderer only as a page.' }),
  forbid(['renderer/**'], noNode, {
    regex: '^(\\.\\./)+(electron/|host/(?!api(/|$)))',
    message: 'The renderer knows the outside only through host/api.',
  }),
  {
    files: ['core/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'self', 'fetch'] },
  },
]

export default defineConfig(
  globalIgnores(['dist', 'out', 'release', 'test-results', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } }, rules: { 'no-undef': 'off' } },
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      'vue/no-v-html': 'error',
      eqeqeq: 'error',
      // Cases are JSON documents whose records are keyed by the analyst's names.
      '@typescript-eslint/no-dynamic-delete': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{core,host,electron,renderer,bench,scripts,verification}/**/*.{ts,cts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layerRules,
)
