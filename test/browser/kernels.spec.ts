import { build, type Rolldown } from 'vite'
import type * as linalg from '../../core/linalg'
import { expect, test } from './app'

test("the kernels run in the window's main thread, under its content policy", async ({ app }) => {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry: 'core/linalg/index.ts', formats: ['iife'], name: 'linalg' } },
  })) as Rolldown.RolldownOutput[]
  const page = await app.launch()
  await page.evaluate(`${output[0].code}; globalThis.linalg = linalg`)
  const error = await page.evaluate(async () => {
    // Code run straight from the debugger is exempt from the policy.
    await new Promise((resolve) => setTimeout(resolve))
    const { lu, matrix, maxAbs, multiply } = Reflect.get(globalThis, 'linalg') as typeof linalg
    const a = matrix(
      100,
      100,
      new Float64Array(10_000).map((_, p) => Math.sin(p * p)),
    )
    return maxAbs(
      lu(a)!
        .solveMatrix(multiply(a, a))
        .data.map((value, p) => value - a.data[p]),
    )
  })
  expect(error).toBeLessThan(1e-10)
})
