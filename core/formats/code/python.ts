import { inSI } from '../../expr/units'
import type { Vademecum } from '../../vademecum'
import { flagBits, listed, literal, tablesOf } from './tables'

const real = (value: number): string => literal(value, 'math.inf')

/** All but plain characters are escaped, so that the file is ASCII and no text can end its literal. */
function text(value: string): string {
  const escape = (character: string): string => `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`
  return `"${value.replace(/[^\w .,:;^%()=+*/-]/gu, escape)}"`
}

const table = (rows: number[][]): string => `(\n${listed(rows.map((cells) => `(${cells.join(', ')})`))}\n)`

const evaluator = `
def evaluate(point):
    """Gives (values, flags) at a point: a dict by name, or a sequence in the order of PARAMETERS.

    Each value is a float or a list of floats. The stated errors hold only where flags is empty. It may list
    "outside" (extrapolated), "jump" (near a jump between branches), "several" (several stable motions),
    "unstable", "failed" (solves failed near here) and "inaccurate" (the vademecum missed its tolerance).
    """
    point = _checked(point)
    branch, site, flags = _locate(point)
    for x, parameter in zip(point, PARAMETERS):
        low, high = parameter["range"]
        slack = 8 * sys.float_info.epsilon * max(abs(low), abs(high))
        if not low - slack <= x <= high + slack:
            flags |= _FLAGS["outside"]
    # Modes that cross are stored by shape, and are put in the order of their frequencies.
    frequencies = _entries(_ARRAYS[_FREQUENCY], point, branch, site) if _FREQUENCY >= 0 else []
    order = sorted(range(len(frequencies)), key=frequencies.__getitem__)
    values = {}
    for output, array in zip(OUTPUTS, _ARRAYS):
        entries = _entries(array, point, branch, site)
        if order and array[-1]:
            size = len(entries) // len(order)
            entries = [entry for k in order for entry in entries[k * size:(k + 1) * size]]
        values[output["name"]] = entries if output["list"] else entries[0]
    for output, history, sign, crests in _EXTREMES:
        entries = _entries(_ARRAYS[history], point, branch, site)
        values[OUTPUTS[output]["name"]] = sign * _largest([sign * entry for entry in entries], crests)
    return values, [name for name, bit in _FLAGS.items() if (flags | _ALWAYS) & bit]


def _checked(point):
    names = [parameter["name"] for parameter in PARAMETERS]
    by_name = isinstance(point, dict)
    if len(point) != len(names) or by_name and set(point) != set(names):
        raise ValueError("A point needs one value for each of " + ", ".join(names))
    point = [float(point[name]) for name in names] if by_name else [float(x) for x in point]
    for x, parameter in zip(point, PARAMETERS):
        if not math.isfinite(x) or parameter["log"] and x <= 0:
            raise ValueError("%s cannot be %r" % (parameter["name"], x))
    return point


def _entries(array, point, branch, site):
    size, mean_at, first_form, forms, verdicts_at, _ = array
    if verdicts_at >= 0:
        return list(_take(verdicts_at + site * size, size))
    entries = list(_take(mean_at, size))
    for rank, own_branch, first_factor, mode_at in _FORMS[first_form:first_form + forms]:
        if own_branch in (-1, branch):
            products = [1.0] * rank
            for d, x in enumerate(point):
                products = [a * b for a, b in zip(products, _terms(_FACTORS[first_factor + d], rank, x))]
            weight = sum(products)
            entries = [entry + weight * mode for entry, mode in zip(entries, _take(mode_at, size))]
    return entries


def _largest(history, crests):
    """A parabola places each crest between the entries, and a quartic gives its height."""
    last = len(history) - 1
    top = max(history)
    for i in range(1, last if crests and last >= 4 else 0):
        bend = history[i - 1] - 2 * history[i] + history[i + 1]
        shift = (history[i - 1] - history[i + 1]) / (2 * bend) if bend < 0 else math.inf
        if (-1 if i == 1 else -0.5) <= shift <= (1 if i == last - 1 else 0.5):
            first = min(max(i - 2, 0), last - 4)
            near = range(first, first + 5)
            terms = [history[a] for a in near]
            for b in near:
                terms = [term if a == b else term * (i - b + shift) / (a - b) for a, term in zip(near, terms)]
            top = max(top, sum(terms))
    return top


def _terms(factor, rank, x):
    """Chebyshev series on pieces, which follow their tangents past the ends."""
    logarithmic, breaks_at, pieces, degree, coefficients_at = factor
    x = math.log(x) if logarithmic else x
    breaks = _take(breaks_at, pieces + 1)
    piece = bisect.bisect_right(breaks, x, 1, pieces) - 1
    t = 2 * (x - breaks[piece]) / (breaks[piece + 1] - breaks[piece]) - 1
    basis = [1.0, t]
    for k in range(2, degree + 1):
        tangent = math.copysign(1, t) ** k * (1 + k * k * (abs(t) - 1))
        basis.append(2 * t * basis[-1] - basis[-2] if abs(t) <= 1 else tangent)
    starts = (coefficients_at + (piece * rank + term) * (degree + 1) for term in range(rank))
    return [_dot(start, basis[:degree + 1]) for start in starts]


def _locate(point):
    """The point's branch, its nearest solve, and the flags of the regions that it lies in."""
    if not _SITES:
        return 0, 0, 0
    size = len(point)
    scaled = [math.log(x) if parameter["log"] else x for x, parameter in zip(point, PARAMETERS)]
    place = [stretch * x for stretch, x in zip(_take(_STRETCH_AT, size), scaled)]
    squares = [sum((a - b) ** 2 for a, b in zip(place, _take(_SITES_AT + j * size, size))) for j in range(_SITES)]
    nearness = [math.exp(-math.sqrt(square)) for square in squares]
    levels = [_dot(_BRANCHES_AT + b * _SITES, nearness) for b in range(_BRANCHES)]
    on_border = len(levels) > 1 and max(levels) - sorted(levels)[-2] < _MARGIN
    flags = 0
    for flag, weights_at, threshold_at in _REGIONS:
        if _dot(weights_at, nearness) > _NUMBERS[threshold_at] and (flag != _FLAGS["jump"] or on_border):
            flags |= flag
    return levels.index(max(levels)) if levels else 0, squares.index(min(squares)), flags


def _take(start, count):
    return _NUMBERS[start:start + count]


def _dot(start, values):
    return sum(a * b for a, b in zip(_take(start, len(values)), values))

`

export function writePython(vademecum: Vademecum): string {
  const { title, parameters, fixed, outputs, error, warnings } = vademecum
  const { atlas, ...tables } = tablesOf(vademecum)
  const truth = (value: boolean): string => (value ? 'True' : 'False')
  const inputs = parameters.map(
    (each) =>
      `{"name": ${text(each.name)}, "unit": ${text(inSI(each.unit))}, "nominal": ${real(each.value)}, "range": (${each.range.map(real).join(', ')}), "log": ${truth(each.scale === 'log')}}`,
  )
  const results = outputs.map(
    (each) =>
      `{"name": ${text(each.name)}, "unit": ${text(each.unit)}, "error": ${real(each.error)}, "list": ${truth(each.axis !== 'none')}}`,
  )
  return `"""A vademecum, for Python 3.7 and later. Call evaluate(). All numbers are in SI units."""

import bisect
import math
import sys

TITLE = ${text(title)}
PARAMETERS = [
${listed(inputs)}
]
# The parameters that had one value in every solve.
FIXED = {${fixed.map(({ name, value }) => `${text(name)}: ${real(value)}`).join(', ')}}
OUTPUTS = [
${listed(results)}
]
# The largest error on held-out solves (for intrusive PGD, an estimate), relative to each output's largest size. It is infinite where unknown.
ERROR = ${real(error)}
WARNINGS = [${warnings.map(text).join(', ')}]

${evaluator}
_FLAGS = ${JSON.stringify(flagBits)}
_FREQUENCY = ${tables.frequency}
_ALWAYS = ${tables.always}
_SITES, _STRETCH_AT, _SITES_AT = ${atlas.sites}, ${atlas.stretchAt}, ${atlas.sitesAt}
_BRANCHES, _BRANCHES_AT, _MARGIN = ${atlas.branches}, ${atlas.branchesAt}, ${real(atlas.margin)}
_REGIONS = ${table(tables.regions)}
_EXTREMES = ${table(tables.extremes)}
_ARRAYS = ${table(tables.arrays)}
_FORMS = ${table(tables.forms)}
_FACTORS = ${table(tables.factors)}
_NUMBERS = (
${listed(tables.numbers.map(real))}
)
`
}
