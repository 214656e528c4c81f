import { basename, dirname, resolve } from 'node:path'
import { refuse } from '../../core/common/problems'
import type { Pxdmf } from '../../core/formats/pxdmf/model'
import { readPxdmf } from '../../core/formats/pxdmf/read'
import { readBytes } from './disk'
import { isWithin } from './open'

/** Its binary files are read only from its own folder. */
export async function openPxdmf(path: string): Promise<Pxdmf> {
  const folder = dirname(resolve(path))
  return readPxdmf(await readBytes(path), basename(path), async (name) => {
    const file = resolve(folder, name.replaceAll('\\', '/'))
    if (await isWithin(folder, file)) return readBytes(file)
    return refuse(
      [],
      `${basename(path)} names "${name}", which is outside its folder. Put that file beside it, and name it there.`,
    )
  })
}
