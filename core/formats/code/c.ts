import { inSI } from '../../expr/units'
import type { Vademecum } from '../../vademecum'
import { flagBits, listed, literal, tablesOf, type Tables } from './tables'

const real = (value: number): string => literal(value, 'HUGE_VAL')

/** Every byte that could end the literal, or start an escape, a trigraph or a comment, is written in octal. */
function text(value: string): string {
  const bytes = Array.from(new TextEncoder().encode(value), (byte) => {
    const character = String.fromCharCode(byte)
    return /[\w .,:;^%()=+-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`
  })
  return `"${bytes.join('')}"`
}

const row = (...cells: (string | number)[]): string => `{${cells.join(', ')}}`
/** C has no empty arrays, so each table ends with a row of zeros. */
const table = (rows: number[][], width: number): string =>
  listed([...rows, new Array<number>(width).fill(0)].map((cells) => row(...cells)))

function declarations(vademecum: Vademecum, name: string): string {
  const NAME = name.toUpperCase()
  const { parameters, outputs } = vademecum
  return `/* A vademecum, in C99. Link with -lm. It allocates nothing, and may be called from any thread.
 * For its declarations alone, define ${NAME}_DECLARATIONS and include this file. All numbers are in SI units. */

enum {
    ${NAME}_PARAMETERS = ${parameters.length},
    ${NAME}_OUTPUTS = ${outputs.length},
    ${NAME}_VALUES = ${outputs.reduce((sum, { data }) => sum + data.mean.length, 0)}
};

/* Flags. The stated errors hold only at a point that has none. */
enum {
    ${NAME}_OUTSIDE = ${flagBits.outside}, /* outside the ranges, so extrapolated */
    ${NAME}_JUMP = ${flagBits.jump}, /* near a jump between branches */
    ${NAME}_SEVERAL = ${flagBits.several}, /* several stable motions */
    ${NAME}_UNSTABLE = ${flagBits.unstable}, /* an unstable motion */
    ${NAME}_FAILED = ${flagBits.failed}, /* solves failed near here */
    ${NAME}_INACCURATE = ${flagBits.inaccurate} /* the vademecum missed its tolerance */
};

struct ${name}_parameter { const char *name, *unit; double nominal, low, high; int logarithmic; };
/* Its entries are values[first] to values[first + size - 1]. */
struct ${name}_output { const char *name, *unit; long first, size; double error; };

extern const struct ${name}_parameter ${name}_parameters[${NAME}_PARAMETERS];
extern const struct ${name}_output ${name}_outputs[${NAME}_OUTPUTS];
/* The largest error on held-out solves (for intrusive PGD, an estimate), relative to each output's largest size. HUGE_VAL where unknown. */
extern const double ${name}_error;
/* The title, the parameters that were held fixed, and any warnings, up to a null pointer. */
extern const char *const ${name}_notes[];

/* Fills values, and returns the sum of the point's flags. */
int ${name}_evaluate(const double point[${NAME}_PARAMETERS], double values[${NAME}_VALUES]);
`
}

function data(vademecum: Vademecum, tables: Tables, name: string): string {
  const { title, parameters, fixed, outputs, error, warnings } = vademecum
  const { atlas } = tables
  const inputs = parameters.map((each) =>
    row(text(each.name), text(inSI(each.unit)), ...[each.value, ...each.range].map(real), +(each.scale === 'log')),
  )
  let end = 0
  const results = outputs.map(({ data: { mean }, ...each }) =>
    row(text(each.name), text(each.unit), (end += mean.length) - mean.length, mean.length, real(each.error)),
  )
  const notes = [title, ...fixed.map((each) => `${each.name} = ${each.value} ${inSI(each.unit)}`.trim()), ...warnings]
  return `const struct ${name}_parameter ${name}_parameters[] = {
${listed(inputs)}
};
const struct ${name}_output ${name}_outputs[] = {
${listed(results)}
};
const double ${name}_error = ${real(error)};
const char *const ${name}_notes[] = {
${listed([...notes.map(text), '0'])}
};

static const int frequency = ${tables.frequency};
enum { MOST_TERMS = ${tables.forms.reduce((most, [rank]) => Math.max(most, rank), 1)} };
static const long sites = ${atlas.sites}, stretch_at = ${atlas.stretchAt}, sites_at = ${atlas.sitesAt};
static const long branches = ${atlas.branches}, branches_at = ${atlas.branchesAt};
static const double margin = ${real(atlas.margin)};

static const struct factor { long logarithmic, breaks_at, pieces, degree, coefficients_at; } factors[] = {
${table(tables.factors, 5)}
};
static const struct form { long rank, branch, first_factor, mode_at; } forms[] = {
${table(tables.forms, 4)}
};
static const struct array { long size, mean_at, first_form, forms, verdicts_at, followed; } arrays[] = {
${table(tables.arrays, 6)}
};
static const struct extreme { long output, history, sign, crests; } extremes[] = {
${table(tables.extremes, 4)}
};
static const struct region { long flag, weights_at, threshold_at; } regions[] = {
${table(tables.regions, 3)}
};
static const double numbers[] = {
${listed(tables.numbers.map(real))}
};
`
}

const evaluator = (name: string, NAME: string, always: number): string => `
/* A Chebyshev series, which follows its tangent past the ends. */
static double series(const double *coefficients, long degree, double t)
{
    double sum = coefficients[0], before = 1, value = t, sign = 1;
    for (long k = 1; k <= degree; k++) {
        const double next = 2 * t * value - before;
        if (t < 0) sign = -sign;
        sum += coefficients[k] * (fabs(t) <= 1 ? value : sign * (1 + (double)(k * k) * (fabs(t) - 1)));
        before = value;
        value = next;
    }
    return sum;
}

static double weight_of(const struct form *form, const double *point)
{
    double products[MOST_TERMS], sum = 0;
    for (long r = 0; r < form->rank; r++) products[r] = 1;
    for (int d = 0; d < ${NAME}_PARAMETERS; d++) {
        const struct factor *factor = &factors[form->first_factor + d];
        const double *breaks = numbers + factor->breaks_at, x = factor->logarithmic ? log(point[d]) : point[d];
        long piece = 0, end = factor->pieces;
        while (end - piece > 1) {
            const long middle = (piece + end) / 2;
            if (x < breaks[middle]) end = middle;
            else piece = middle;
        }
        const double t = 2 * (x - breaks[piece]) / (breaks[piece + 1] - breaks[piece]) - 1;
        const double *coefficients = numbers + factor->coefficients_at + piece * form->rank * (factor->degree + 1);
        for (long r = 0; r < form->rank; r++)
            products[r] *= series(coefficients + r * (factor->degree + 1), factor->degree, t);
    }
    for (long r = 0; r < form->rank; r++) sum += products[r];
    return sum;
}

static double distance_to(long site, const double *place)
{
    double square = 0;
    for (int d = 0; d < ${NAME}_PARAMETERS; d++) {
        const double step = place[d] - numbers[sites_at + site * ${NAME}_PARAMETERS + d];
        square += step * step;
    }
    return sqrt(square);
}

static double level_of(long weights_at, const double *place)
{
    double sum = 0;
    for (long j = 0; j < sites; j++) sum += numbers[weights_at + j] * exp(-distance_to(j, place));
    return sum;
}

/* Finds the point's branch and its nearest solve, and returns the flags of the regions that it lies in. */
static int locate(const double *point, long *branch, long *site)
{
    double place[${NAME}_PARAMETERS], least = HUGE_VAL, highest = -HUGE_VAL, next = -HUGE_VAL;
    int flags = 0;
    if (!sites) return 0;
    for (int d = 0; d < ${NAME}_PARAMETERS; d++)
        place[d] = numbers[stretch_at + d] * (${name}_parameters[d].logarithmic ? log(point[d]) : point[d]);
    for (long j = 0; j < sites; j++) {
        const double distance = distance_to(j, place);
        if (distance < least) least = distance, *site = j;
    }
    for (long b = 0; b < branches; b++) {
        const double level = level_of(branches_at + b * sites, place);
        if (level > highest) next = highest, highest = level, *branch = b;
        else if (level > next) next = level;
    }
    for (const struct region *region = regions; region->flag; region++)
        if (level_of(region->weights_at, place) > numbers[region->threshold_at]
            && (region->flag != ${NAME}_JUMP || highest - next < margin))
            flags |= (int)region->flag;
    return flags;
}

/* Modes that cross are stored by shape. This puts them in the order of their frequencies. */
static void sort_modes(const struct ${name}_output *key, double *values)
{
    for (long i = 1; i < key->size; i++)
        for (long k = i; k > 0 && values[key->first + k] < values[key->first + k - 1]; k--)
            for (int o = 0; o < ${NAME}_OUTPUTS; o++) {
                const long size = arrays[o].followed ? arrays[o].size / key->size : 0;
                double *later = values + ${name}_outputs[o].first + k * size;
                for (long e = 0; e < size; e++) {
                    const double kept = later[e];
                    later[e] = later[e - size];
                    later[e - size] = kept;
                }
            }
}

/* The largest or the least value of a history. A parabola places each crest, and a quartic gives its height. */
static double extreme_of(const struct extreme *extreme, const double *values)
{
    const double *history = values + ${name}_outputs[extreme->history].first, sign = (double)extreme->sign;
    const long last = ${name}_outputs[extreme->history].size - 1;
    double top = sign * history[0];
    for (long i = 1; i <= last; i++) top = fmax(top, sign * history[i]);
    for (long i = 1; i < last && extreme->crests && last >= 4; i++) {
        const double bend = history[i - 1] - 2 * history[i] + history[i + 1];
        if (!(sign * bend < 0)) continue;
        const double shift = (history[i - 1] - history[i + 1]) / (2 * bend);
        if (shift < (i == 1 ? -1 : -0.5) || shift > (i == last - 1 ? 1 : 0.5)) continue;
        const long first = i < 2 ? 0 : i > last - 2 ? last - 4 : i - 2;
        double sum = 0;
        for (long a = first; a < first + 5; a++) {
            double term = history[a];
            for (long b = first; b < first + 5; b++)
                if (b != a) term *= ((double)(i - b) + shift) / (double)(a - b);
            sum += term;
        }
        top = fmax(top, sign * sum);
    }
    return sign * top;
}

int ${name}_evaluate(const double point[${NAME}_PARAMETERS], double values[${NAME}_VALUES])
{
    double *entries = values;
    long branch = 0, site = 0;
    int flags = ${always ? `${NAME}_INACCURATE | ` : ''}locate(point, &branch, &site);
    for (int d = 0; d < ${NAME}_PARAMETERS; d++) {
        const double low = ${name}_parameters[d].low, high = ${name}_parameters[d].high;
        const double slack = 8 * DBL_EPSILON * fmax(fabs(low), fabs(high));
        if (!(point[d] >= low - slack && point[d] <= high + slack)) flags |= ${NAME}_OUTSIDE;
    }
    for (const struct array *array = arrays; array->size; entries += array->size, array++) {
        const int is_verdict = array->verdicts_at >= 0;
        const double *start = numbers + (is_verdict ? array->verdicts_at + site * array->size : array->mean_at);
        for (long i = 0; i < array->size; i++) entries[i] = start[i];
        for (long k = 0; k < array->forms && !is_verdict; k++) {
            const struct form *form = &forms[array->first_form + k];
            if (form->branch >= 0 && form->branch != branch) continue;
            const double weight = weight_of(form, point);
            for (long i = 0; i < array->size; i++) entries[i] += weight * numbers[form->mode_at + i];
        }
    }
    for (int o = 0; o < ${NAME}_OUTPUTS; o++)
        if (o == frequency) sort_modes(&${name}_outputs[o], values);
    for (const struct extreme *extreme = extremes; extreme->sign; extreme++)
        values[${name}_outputs[extreme->output].first] = extreme_of(extreme, values);
    return flags;
}
`

/** Its public names start with the letters and digits of `stem`, so that several can be linked into one program. */
export function writeC(vademecum: Vademecum, stem: string): string {
  const word = (stem.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('_').slice(0, 40)
  const name = /^[a-z]/.test(word) ? word : `vademecum${word && '_'}${word}`
  const NAME = name.toUpperCase()
  const tables = tablesOf(vademecum)
  return `${declarations(vademecum, name)}
#ifndef ${NAME}_DECLARATIONS
#include <float.h>
#include <math.h>

${data(vademecum, tables, name)}${evaluator(name, NAME, tables.always)}#endif
`
}
