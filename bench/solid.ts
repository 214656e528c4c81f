import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { meshRegion, type BodyMesh, type Piece } from '../core/geometry'
import { builtPath } from '../host/build'
import { inTemporaryFolder, relativeDifference, runNode, runProcess, type Outcome } from './harness'

const UNKNOWNS = 200_000
const E = 70e9
const NU = 0.3
const PRESSURE = 50e6
const PROBES = 100
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', NUMBER_OF_CPUS: '1' }

/** A strip with a hole, in plane strain. Both programs read the same mesh file, and are timed from start to exit. */
export default function solid(): Outcome | Promise<Outcome> {
  if (spawnSync('ccx', ['-v']).error) return { skipped: 'CalculiX (ccx) is not installed' }
  const vade = builtPath('main/vade.js')
  const mesh = stripMesh()
  const unknowns = mesh.coordinates.length - 2 * edgeNodes(mesh, 'root').length
  if (unknowns < UNKNOWNS) throw new Error(`The mesh has only ${unknowns} unknowns.`)
  const probed = Array.from({ length: PROBES }, (_, k) => Math.floor((k * mesh.coordinates.length) / 2 / PROBES))

  return inTemporaryFolder((cwd) => {
    writeFileSync(join(cwd, 'mesh.inp'), meshCards(mesh))
    writeFileSync(join(cwd, 'job.inp'), jobCards(mesh, probed))
    writeFileSync(join(cwd, 'case.json'), JSON.stringify(caseOf(mesh, probed)))
    const ours = runNode(['--single-threaded', vade, 'run', 'case.json', '--json'], {
      cwd,
      env: { VADE_CONFIG: join(cwd, 'config') },
    })
    const theirs = runProcess('ccx', ['job'], { cwd, env: ONE_THREAD })
    const { values } = JSON.parse(ours.stdout).studies.static
    const displacements = probed.flatMap((node) => [values[`ux${node}`], values[`uy${node}`]])
    const reference = printedDisplacements(readFileSync(join(cwd, 'job.dat'), 'utf8'))
    const [quick, slow] = [ours.processorSeconds, theirs.processorSeconds]
    const detail = `${quick.toFixed(1)} s against ${slow.toFixed(1)} s of processor time, ${unknowns} unknowns`
    return {
      figures: [
        { what: 'static solid, speed over CalculiX', value: slow / quick, atLeast: 6, detail },
        { what: 'static solid, peak memory', value: ours.megabytes, unit: 'MB', atMost: 700 },
      ],
      // CalculiX prints seven digits.
      agreement: { difference: relativeDifference(displacements, reference), tolerance: 1e-6 },
    }
  })
}

function stripMesh(): BodyMesh {
  const outline: Piece[] = [
    { from: [-0.2, -0.05] },
    { from: [0.2, -0.05], name: 'end' },
    { from: [0.2, 0.05] },
    { from: [-0.2, 0.05], name: 'root' },
  ]
  return meshRegion({ outline, holes: [{ circle: [0, 0, 0.025] }] }, { size: 1.33e-3 })
}

function edgeNodes({ edges }: BodyMesh, name: string): number[] {
  return [...new Set(edges.get(name)?.nodes)]
}

function nodeSet(name: string, nodes: readonly number[]): string[] {
  return [`*NSET, NSET=${name}`, ...nodes.map((node) => `${node + 1},`)]
}

function meshCards(mesh: BodyMesh): string {
  const { coordinates, blocks } = mesh
  const records = (data: ArrayLike<number | string>, width: number): string[] =>
    Array.from({ length: data.length / width }, (_, k) =>
      [k + 1, ...Array.from({ length: width }, (_, j) => data[k * width + j])].join(', '),
    )
  return [
    '*NODE, NSET=NALL',
    // CalculiX reads twenty characters of a number.
    ...records(
      Array.from(coordinates, (value) => value.toExponential(13)),
      2,
    ),
    '*ELEMENT, TYPE=CPE6, ELSET=EALL',
    ...records(
      blocks[0].nodes.map((node) => node + 1),
      6,
    ),
    ...nodeSet('root', edgeNodes(mesh, 'root')),
    ...nodeSet('end', edgeNodes(mesh, 'end')),
    '',
  ].join('\n')
}

function jobCards({ edges, blocks }: BodyMesh, probed: readonly number[]): string {
  const { nodes = [], elements = [] } = edges.get('end') ?? {}
  const pressures = Array.from(elements, (element, side) => {
    const face = blocks[0].nodes.indexOf(nodes[3 * side], 6 * element) - 6 * element + 1
    return `${element + 1}, P${face}, ${PRESSURE}`
  })
  return [
    '*INCLUDE, INPUT=mesh.inp',
    ...nodeSet('probed', probed),
    `*MATERIAL, NAME=METAL\n*ELASTIC\n${E}., ${NU}`,
    // It makes a layer of wedges, which are well shaped if about as thick as they are wide.
    '*SOLID SECTION, ELSET=EALL, MATERIAL=METAL\n0.001',
    '*BOUNDARY\nroot, 1, 2',
    '*STEP\n*STATIC, SOLVER=SPOOLES\n*DLOAD',
    ...pressures,
    '*NODE PRINT, NSET=probed\nU\n*END STEP\n',
  ].join('\n')
}

function caseOf({ coordinates }: BodyMesh, probed: readonly number[]): object {
  const probes = probed.flatMap((node) =>
    ['ux', 'uy'].map((field) => [field + node, { field, at: [coordinates[2 * node], coordinates[2 * node + 1]] }]),
  )
  return {
    format: 1,
    model: {
      kind: 'solid',
      plane: 'strain',
      bodies: [{ name: 'strip', material: { E, nu: NU }, mesh: { file: 'mesh.inp' } }],
      supports: [{ on: 'root', ux: 0, uy: 0 }],
      loads: [{ on: 'end', pressure: PRESSURE }],
    },
    probes: Object.fromEntries(probes),
    studies: { static: { kind: 'static' } },
  }
}

/** Its lines hold a node and three components, by ascending node. */
function printedDisplacements(text: string): number[] {
  return [...text.matchAll(/^ +\d+ +(\S+) +(\S+) +\S+\s*$/gm)].flatMap(([, ux, uy]) => [Number(ux), Number(uy)])
}
