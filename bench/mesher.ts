import { spawnSync } from 'node:child_process'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { meshQuality, meshRegion, readMesh, type Point, type Region } from '../core/geometry'
import { bestTime, inTemporaryFolder, runProcess, type Outcome } from './harness'

/** About 100,000 nodes. */
const SIZE = 0.0265

const corners: Point[] = [
  [-4, -1],
  [4, -1],
  [4, 1],
  [-4, 1],
]
const plate: Region = { outline: corners.map((from) => ({ from })), holes: [{ circle: [0, 0, 0.5] }] }

const script = `SetFactory("OpenCASCADE");
Rectangle(1) = {-4, -1, 0, 8, 2};
Disk(2) = {0, 0, 0, 0.5};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
Mesh.MeshSizeMin = ${SIZE};
Mesh.MeshSizeMax = ${SIZE};
`

/** Gmsh's own account of its meshing, which leaves out its start and its writing of the file. */
function meshWithGmsh(folder: string): number {
  const { stdout } = runProcess('gmsh', ['plate.geo', '-2', '-order', '2', '-nt', '1', '-bin'], { cwd: folder })
  const stages = [...stdout.matchAll(/Done meshing .*CPU ([\d.e+-]+) ?s/g)]
  return stages.reduce((sum, [, seconds]) => sum + Number(seconds), 0)
}

export default async function mesher(): Promise<Outcome> {
  if (spawnSync('gmsh', ['--version']).error) return { skipped: 'Gmsh (gmsh) is not installed' }
  const ours = await bestTime(() => meshRegion(plate, { size: SIZE }))
  return inTemporaryFolder(async (folder) => {
    await writeFile(join(folder, 'plate.geo'), script)
    const seconds = Math.min(meshWithGmsh(folder), meshWithGmsh(folder))
    const [own, rival] = [ours.answer, readMesh(await readFile(join(folder, 'plate.msh')))].map(meshQuality)
    const detail = `${own.nodes} nodes in ${(1e3 * ours.seconds).toFixed(0)} ms against ${rival.nodes} in ${(1e3 * seconds).toFixed(0)} ms`
    return {
      figures: [
        {
          what: 'Six-node triangles on a plate with a hole, speed over Gmsh',
          value: own.nodes / ours.seconds / (rival.nodes / seconds),
          atLeast: 4,
          detail,
        },
        {
          what: 'Their smallest angle over Gmsh’s',
          value: own.smallestAngle / rival.smallestAngle,
          atLeast: 0.9,
          detail: `${own.smallestAngle.toFixed(1)}° against ${rival.smallestAngle.toFixed(1)}°`,
        },
      ],
      agreement: { difference: Math.abs(own.area / rival.area - 1), tolerance: 1e-8 },
    }
  })
}
