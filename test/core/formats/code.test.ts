import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../../core/common/random'
import { writeC } from '../../../core/formats/code/c'
import { writePython } from '../../../core/formats/code/python'
import { flagBits } from '../../../core/formats/code/tables'
import { evaluate, flagsAt, outside } from '../../../core/vademecum'
import { folderWith } from '../../host/folder'
import { awkward, madeUp } from './made-up'

const found = (...names) => names.find((name) => spawnSync(name, ['--version']).status === 0)
const [compiler, python] = [found('cc', 'gcc', 'clang'), found('python3', 'python')]

const random = seededRandom(1)
const points = [
  [0, 1e3],
  [1, 1e6],
  [0.3, 1e4],
  ...Array.from({ length: 200 }, () => [1.2 * random() - 0.1, 10 ** (2.8 + 3.4 * random())]),
]

const full = madeUp()
const [single, { data: three }] = full.outputs
const history = {
  ...three,
  mean: Float64Array.of(0, 1, 0.7, -1, 0, 2, 1, 0, 1),
  modes: Float64Array.from({ length: 27 }, random),
}
const extreme = (name, sign, crests) => ({ ...single, name, readOff: { history: 'x', sign, crests, fittedError: 1 } })
full.outputs.push(
  extreme('x.max', 1, true),
  { ...single, name: 'x', axis: 'time', data: history },
  extreme('x.min', -1, true),
  extreme('least', -1, false),
)
const constant = { ...full.outputs[0], data: { mean: Float64Array.of(7), modes: new Float64Array(0), forms: [] } }
const bare = { ...full, outputs: [constant], atlas: undefined, error: Infinity, tolerance: undefined, warnings: [] }

function expectSame(vademecum, answers: [flags: string[], values: number[]][]) {
  expect(answers).toHaveLength(points.length)
  points.forEach((point, i) => {
    const { values, converged } = evaluate(vademecum, point)
    const flags = [outside(vademecum, point) && 'outside', ...flagsAt(vademecum, point), !converged && 'inaccurate']
    const numbers = Object.values(values).flatMap(({ data }) => [...data])
    expect(answers[i]).toEqual([flags.filter(Boolean), numbers.map((value) => expect.closeTo(value, 11))])
  })
  if (vademecum.atlas) expect(new Set(answers.flatMap(([flags]) => flags))).toEqual(new Set(Object.keys(flagBits)))
}

const DRIVER = `
#include <stdio.h>
#define MY_CHART_DECLARATIONS
#include "chart.c"
int main(void) {
    double point[MY_CHART_PARAMETERS], values[MY_CHART_VALUES];
    printf("%s|%g|%s|%g|", my_chart_outputs[0].name, my_chart_parameters[1].high, my_chart_parameters[0].unit, my_chart_outputs[0].error);
    while (scanf("%lf %lf", point, point + 1) == 2) {
        printf("\\n%d", my_chart_evaluate(point, values));
        for (int i = 0; i < MY_CHART_VALUES; i++) printf(" %.17g", values[i]);
    }
    return 0;
}
`

const SCRIPT = `
import json, sys
sys.path.insert(0, ".")
import chart
def answer(point):
    values, flags = chart.evaluate({"__proto__": point[1], "L": point[0]})
    assert (values, flags) == chart.evaluate(point)
    return flags, [x for value in values.values() for x in (value if isinstance(value, list) else [value])]
try:
    chart.evaluate({"L": 1})
except ValueError as error:
    print(json.dumps([chart.TITLE, chart.PARAMETERS[1]["range"], str(error), [answer(p) for p in json.load(sys.stdin)]]))
`

describe.each([
  ['every part of the stored form', full],
  ['a constant', bare],
])('%s', (_, vademecum) => {
  test('compiles as strict C99, and answers as the evaluator does', ({ skip }) => {
    if (!compiler) skip('There is no C compiler.')
    const source = writeC(vademecum, 'My chart*/')
    expect(source).toMatch(/^[\n -~]*$/)
    const cwd = folderWith({ 'chart.c': source, 'main.c': DRIVER })
    execFileSync(compiler, '-std=c99 -pedantic -Wall -Wextra -Werror main.c chart.c -lm -o run'.split(' '), { cwd })
    const output = execFileSync(join(cwd, 'run'), { input: points.flat().join(' '), encoding: 'utf8' })
    const [name, high, unit, error, rows] = output.split('|')
    expect([name, Number(high), unit, Number(error)]).toEqual([awkward, 1e6, 'm', 0.01])
    const lines = rows
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number))
    const names = (bits) => Object.keys(flagBits).filter((flag) => bits & flagBits[flag])
    expectSame(
      vademecum,
      lines.map(([bits, ...values]) => [names(bits), values]),
    )
  })

  test('runs in Python with no packages, and answers as the evaluator does', ({ skip }) => {
    if (!python) skip('There is no Python.')
    const cwd = folderWith({ 'chart.py': writePython(vademecum) })
    const options = { cwd, input: JSON.stringify(points), encoding: 'utf8' } as const
    const [title, range, refusal, answers] = JSON.parse(execFileSync(python, ['-I', '-S', '-c', SCRIPT], options))
    expect([title, range, refusal]).toEqual([awkward, [1e3, 1e6], 'A point needs one value for each of L, __proto__'])
    expectSame(vademecum, answers)
  })
})
