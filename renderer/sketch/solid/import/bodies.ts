import type { CaseDocument } from '../../../../core/case'
import { formatInUnit } from '../../../../core/expr/display'
import { boxOf, type ImportedMesh, type Piece, type Region } from '../../../../core/geometry'
import { outlineCurves } from '../../../../core/geometry'
import { diagonal } from '../../../../core/geometry/segment'
import type { meshUnits } from '../../../../core/models/solid/schema'
import { digitsKept } from '../../edit/sums'
import { addBody } from '../shapes'

export type MeshUnit = keyof typeof meshUnits

/** `metres` is the length of the drawing's unit, and `unit` the one to write. */
export function addRegions(
  draft: CaseDocument,
  regions: readonly Region[],
  metres: number,
  unit: string,
  stem: string,
): void {
  for (const { outline, holes = [] } of regions) {
    const noise = 1e-13 * diagonal(boxOf(outlineCurves(outline)))
    const write = (value: number): string =>
      formatInUnit(Math.abs(value) < noise ? 0 : value * metres, unit, digitsKept)
    const pieces = (list: readonly Piece[]): object[] =>
      list.map(({ from, centre, name }) => ({
        from: from.map(write),
        ...(name && { name }),
        ...(centre && { centre: centre.map(write) }),
      }))
    const inner = holes.map((hole) => ({
      ...(hole.circle ? { circle: hole.circle.map(write) } : { outline: pieces(hole.outline) }),
      name: hole.name,
    }))
    addBody(draft, { outline: pieces(outline), ...(inner.length && { holes: inner }) }, stem)
  }
}

/** Its groups of elements, if there are several and they share the elements out between them. */
export function partsOf({ groups }: ImportedMesh, elements: number): string[] {
  const parts = [...groups].filter(([, members]) => members.length && members.length < elements)
  const members = parts.flatMap(([, each]) => [...each])
  return members.length === elements && new Set(members).size === elements ? parts.map(([name]) => name) : []
}

/** One body, or one for each of `groups`. */
export function addMesh(
  draft: CaseDocument,
  file: string,
  unit: MeshUnit,
  groups: readonly string[],
  stem: string,
): void {
  if (!groups.length) addBody(draft, { mesh: { file, unit } }, stem)
  for (const group of groups) addBody(draft, { mesh: { file, unit, group } }, group)
}
