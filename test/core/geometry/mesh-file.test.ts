import { describe, expect, it } from 'vitest'
import { meshFacts, meshQuality, readMesh, type BodyMesh } from '../../../core/geometry'
import { nodeAt } from './audit'
import { bytesOf, expectSurvivesDamage } from './damage'

const read = (text: string) => readMesh(bytesOf(text))
const edgePoints = (mesh: BodyMesh, name: string) =>
  Array.from(mesh.edges.get(name)!.nodes, (node) =>
    nodeAt(mesh, node)
      .map((value) => +value.toFixed(9) + 0)
      .join(' '),
  ).join(', ')

/** Writes numbers as text, or in binary as their letter says: i for an int, s for a size_t, d for a double. */
function gmsh(version: string, mode: 'text' | 'little' | 'big', body: string): Uint8Array {
  const source = `$MeshFormat\n${version} ${mode === 'text' ? '0 8' : '1 8\ni:1'}\n$EndMeshFormat\n${body}`
  if (mode === 'text') return bytesOf(source.replace(/\b[isd]:/g, ''))
  const chunks = source.split(/\b([isd]:\S+)(?:\s+(?=[isd]:))?/).map((chunk, k) => {
    if (k % 2 === 0) return bytesOf(chunk)
    const [view, value] = [new DataView(new ArrayBuffer(chunk[0] === 'i' ? 4 : 8)), Number(chunk.slice(2))]
    if (chunk[0] === 'i') view.setInt32(0, value, mode === 'little')
    else if (chunk[0] === 'd') view.setFloat64(0, value, mode === 'little')
    else view.setBigUint64(0, BigInt(value), mode === 'little')
    return new Uint8Array(view.buffer)
  })
  return Uint8Array.from(chunks.flatMap((chunk) => [...chunk]))
}

const all = (letter: string, numbers: string) => numbers.replace(/\S+/g, `${letter}:$&`)
const NAMES = '$PhysicalNames\n3\n0 1 "tip"\n1 2 "Fuß edge"\n2 3 "__proto__"\n$EndPhysicalNames\n'
const PLACES = ['0 0 0', '1 0 0', '1 1 0', '0 1 0', '2 0 0', '9 9 0']

/** A unit square and a triangle beside it, with a spare node. */
function sample(version: string, mode: 'text' | 'little' | 'big'): Uint8Array {
  if (version === '2.2') {
    const nodes = PLACES.map((place, k) => `i:${10 * (k + 1)} ${all('d', place)}`).join('\n')
    const rows = [
      [15, '1 1 50'],
      [1, '2 1 20 10'],
      [3, '3 1 10 20 30 40'],
      [3, '7 1 10 20 30 40'],
      [2, '3 2 20 30 50'],
    ]
    const elements = rows.map(([type, rest], k) =>
      all('i', mode === 'text' ? `${k + 1} ${type} 2 ${rest}` : `${type} 1 2 ${k + 1} ${rest}`),
    )
    return gmsh(
      version,
      mode,
      `${NAMES}$Nodes\n6\n${nodes}\n$EndNodes\n$Elements\n5\n${elements.join('\n')}\n$EndElements\n$NodeData\n0\n$EndNodeData\n`,
    )
  }
  const bounds = all('d', '0 0 0 2 1 0')
  return gmsh(
    version,
    mode,
    `${NAMES}$Entities
s:1 s:1 s:2 s:0
i:1 d:2 d:0 d:0 s:1 i:1
i:1 ${bounds} s:1 i:-2 s:0
i:1 ${bounds} s:2 i:3 i:7 s:1 i:1
i:2 ${bounds} s:1 i:3 s:0
$EndEntities
$Nodes
s:1 s:6 s:10 s:60
i:2 i:1 i:1 s:6 ${all('s', '10 20 30 40 50 60')}
${PLACES.map((place) => all('d', `${place} 0.5 0.5`)).join('\n')}
$EndNodes
$Elements
s:4 s:4 s:1 s:4
i:0 i:1 i:15 s:1 s:1 s:50
i:1 i:1 i:1 s:1 s:2 s:20 s:10
i:2 i:1 i:3 s:1 ${all('s', '3 10 20 30 40')}
i:2 i:2 i:2 s:1 ${all('s', '4 20 30 50')}
$EndElements
$NodeData
0
$EndNodeData
`,
  )
}

describe.each(
  ['2.2', '4.1'].flatMap((version) => (['text', 'little', 'big'] as const).map((mode) => ({ version, mode }))),
)('Gmsh $version, $mode', ({ version, mode }) => {
  const bytes = sample(version, mode)

  it('reads elements and groups, and names what it leaves out', () => {
    const mesh = readMesh(bytes)
    expect(meshFacts(mesh)).toMatchObject({
      format: `Gmsh ${version} ${mode === 'text' ? 'ASCII' : 'binary'}`,
      nodes: 5,
      elements: { quad4: 1, tri3: 1 },
      area: 1.5,
      clockwise: 1,
      box: [0, 0, 2, 1],
      groups: [
        { name: '__proto__', elements: 2 },
        { name: '7', elements: 1 },
      ],
    })
    expect(edgePoints(mesh, 'Fuß edge')).toBe('0 0, 1 0')
    expect(nodeAt(mesh, mesh.nodeSets.get('tip')![0])).toEqual([2, 0])
    expect(mesh.notes.join()).toMatch(/\$NodeData.*in no element: nodes/)
  })

  it('refuses a copy that is cut short', () => {
    expect(() => readMesh(bytes.subarray(0, bytes.length - 50))).toThrow(/cut short/)
  })

  it('survives damage', () => expectSurvivesDamage(bytes, readMesh))
})

describe('Gmsh', () => {
  const text = new TextDecoder().decode(sample('2.2', 'text'))

  it('reads Windows line ends, a byte order mark and UTF-16', () => {
    for (const bytes of [bytesOf(`\ufeff${text.replaceAll('\n', '\r\n')}`), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(readMesh(bytes)).toEqual(read(text))
    }
  })

  it('takes the groups of a partitioned mesh from its parts', () => {
    const parts = '$PartitionedEntities\n1\n0\n0 0 1 0\n9 2 2 1 1 0 0 0 2 1 0 1 8 0\n$EndPartitionedEntities\n$Nodes'
    const mesh = read(
      new TextDecoder().decode(sample('4.1', 'text')).replace('$Nodes', parts).replace('2 2 2 1 4', '2 9 2 1 4'),
    )
    expect([...mesh.groups.get('8')!]).toEqual([1])
  })

  it.each([
    ['2.2 0 8', '4 0 8', /format 4 is not read/],
    ['3 3 2 3 1 10', '3 4 2 3 1 10', /3D: it has 1 tetrahedra/],
    ['5 2 2 3', '5 21 2 3', /order 3/],
    ['20 30 50', '20 30 55', /Line 25, in \$Elements: element 5 uses node 55/],
    ['$Nodes\n6', '$Nodes\n999999999999', /does not fit the file/],
    ['$Nodes\n6', '$Nodes\n5', /count is wrong/],
    ['60 9 9', '50 9 9', /node 50 is defined twice/],
    ['50 2 0 0', '50 2,5 0 0', /"2,5" stands where a number belongs/],
    ['50 2 0 0', '50 2 0 1', /xy plane/],
  ])('refuses %j changed to %j', (from, to, message) => {
    expect(() => read(text.replace(from, to))).toThrow(message)
  })

  it('refuses what is no mesh', () => {
    expect(() => read('')).toThrow(/empty/)
    expect(() => read('solid cube\n')).toThrow(/not a mesh/)
    expect(() => read('$MeshFormat\n2.2 0 8\n$EndMeshFormat\n')).toThrow(/no triangles/)
  })
})

describe('orientation', () => {
  /** Four by four squares, each cut in two. */
  function grid(isReversed: (element: number) => boolean, middle = '2, 2'): string {
    const nodes = Array.from(
      { length: 25 },
      (_, k) => `${k + 1}, ${k === 12 ? middle : `${k % 5}, ${Math.floor(k / 5)}`}`,
    )
    const elements = Array.from({ length: 32 }, (_, e) => {
      const first = (e >> 1) + (e >> 3) + 1
      const corners = e % 2 ? [first, first + 6, first + 5] : [first, first + 1, first + 6]
      return [e + 1, ...(isReversed(e + 1) ? corners.reverse() : corners)].join()
    })
    return ['*NODE', ...nodes, '*ELEMENT, TYPE=CPS3', ...elements].join('\n')
  }

  it.each<[string, (element: number) => boolean, number]>([
    ['a surface that is clockwise throughout', () => true, 32],
    ['a clockwise patch', (e) => e <= 2, 2],
    ['a mesh that keeps no orientation', (e) => e % 3 === 0, 10],
  ])('turns %s round', (_, isReversed, clockwise) => {
    expect(meshFacts(read(grid(isReversed)))).toMatchObject({ clockwise, area: 16 })
  })

  it('names a lone reversed element, and its place', () => {
    expect(() => read(grid((e) => e === 11))).toThrow(/^Element 11, at \(1.666667, 1.333333\), is inverted[^\n]*$/)
    expect(() => read(grid((e) => e !== 11))).toThrow(/^Element 11,/)
  })

  it('names the elements that a stray node turns inside out', () => {
    expect(() => read(grid(() => false, '3.3, 2.5'))).toThrow(/^Element 21, .* is inverted/)
    expect(() => read(grid(() => false, '3, 2.5'))).toThrow(/^Element 21, .* has no area/)
  })

  const curved = (middle: string) =>
    `*NODE\n1,0,0\n2,1,0\n3,0,1\n4,${middle}\n5,.5,.5\n6,0,.5\n*ELEMENT,TYPE=CPE6\n7,1,3,2,6,5,4\n*NSET,NSET=base\n1,2,4`

  it('turns mid-side nodes with their element, and measures its curved area', () => {
    const mesh = read(curved('.5,-.3'))
    expect(meshQuality(mesh).area).toBeCloseTo(0.7, 12)
    expect(edgePoints(mesh, 'base')).toBe('0 0, 1 0, 0.5 -0.3')
  })

  it('accepts a quarter-point element, but none that folds', () => {
    expect(meshQuality(read(curved('.25,0'))).area).toBeCloseTo(0.5, 12)
    expect(() => read(curved('.1,0'))).toThrow(/Element 7.*folds/)
  })
})

describe('Abaqus and CalculiX', () => {
  const deck = `*Heading
two blocks
** a comment
*Part, name=Block
*Node
1, 0., 0.
2, 1.D0,
3, 1., 1.
4, , 1.
*Element, type=CPS4R,
 elset=All
1, 1, 2,
3, 4
*Element, type=T2D2, elset=Lid
2, 4, 3
*Element, type=MASS
3, 1
*Nset, nset=Base, generate
1, 2, 1
*Solid Section, elset=all, material=steel
*End Part
*Part, name=Spare
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=block
*End Instance
*Instance, name=B, part=Block
3., 0., 0.
3., 0., 0., 3., 0., 1., 90.
*End Instance
*Nset, nset="Both, bases"
A.base, B.1
*Elset, elset=_picked, internal, instance=B, generate
1, 999999999999, 5
*Surface, type=ELEMENT, name=Load
_PICKED, S2
*Surface, name=Skin
A.All,
*End Assembly
*Include, input=steps.inp
`

  it('places instances, and reads their sets and surfaces', () => {
    const mesh = read(deck)
    expect(meshQuality(mesh).area).toBeCloseTo(2, 12)
    expect(edgePoints(mesh, 'Load')).toBe('3 1, 2 1')
    expect(edgePoints(mesh, 'B/Base')).toBe('3 0, 3 1')
    expect(edgePoints(mesh, 'A/Lid')).toBe('1 1, 0 1')
    expect(mesh.edges.get('Skin')!.elements).toHaveLength(4)
    expect([...mesh.groups.keys()]).toEqual(['A/All', 'B/All'])
    expect(mesh.nodeSets.get('Both, bases')).toHaveLength(3)
    expect(mesh.edges.has('Both, bases')).toBe(false)
    for (const word of ['*SOLID SECTION', 'steps.inp', 'Spare', 'MASS', 'T2D2', '2 pieces'])
      expect(mesh.notes.join()).toContain(word)
  })

  it('reads a collapsed quadrilateral as a triangle', () => {
    expect(meshFacts(read('*node\n1,0,0\n2,1,0\n3,0,1\n*element,type=cax4\n1,1,2,3,3'))).toMatchObject({
      elements: { tri3: 1 },
      area: 0.5,
    })
  })

  it.each([
    ['CPS4R', 'C3D4', /3D/],
    ['CPS4R', 'CPS8', /Line 12: element 1 has 4 nodes, and its type has 8/],
    ['3, 1., 1.', '3, 1., one', /Line 8: "one" is not a number/],
    ['3, 1., 1.', '3; 1,0; 1,0', /Line 8/],
    ['2, 4, 3', '2, 4, 5', /uses node 5/],
    ['A.base', 'A.top', /no node or node set "A.top"/],
    ['S2', 'S5', /element 1 of B has no side "S5"/],
    ['part=block', 'part=brick', /no part "brick"/],
    ['*End Assembly', '', /cut short/],
    ['*Node', '*Node, input=nodes.inp', /another file, "nodes.inp"/],
    ['*Nset, nset=Base, generate', '*Ngen', /\*NGEN is not read/],
    ['1, 2, 1', '1, 2, 0', /GENERATE needs/],
  ])('refuses %j changed to %j', (from, to, message) => {
    expect(() => read(deck.replace(from, to))).toThrow(message)
  })

  it('refuses mixed orders', () => {
    const nodes = '*NODE\n1,0,0\n2,1,0\n3,0,1\n4,.5,0\n5,.5,.5\n6,0,.5\n7,1,1\n'
    expect(() => read(`${nodes}*ELEMENT,TYPE=CPS6\n1,1,2,3,4,5,6\n*ELEMENT,TYPE=CPS3\n2,2,7,3`)).toThrow(
      /differ in order/,
    )
  })

  it('survives damage', () => expectSurvivesDamage(bytesOf(deck), readMesh))
})
