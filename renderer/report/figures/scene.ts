import { getActivePinia } from 'pinia'
import { createSSRApp, effectScope, ref } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { pngUrl } from '../../results/png'
import { usePicture } from '../../scene/picture'
import SceneOverlay from '../../scene/SceneOverlay.vue'
import type { Shot } from '../../scene/stage/rig'
import { Scenery } from '../../scene/stage/scenery'
import { followPicture, leaveRoom } from '../../scene/useStage'
import { viewpoints } from '../../scene/viewpoints'
import { figureWidth, type Drawn } from '../blocks'
import { rasterised } from './raster'

let drawn = 0

/** The 3D view as the desk stands: a bitmap of the body, under its legend and labels as vectors. */
export async function drawScene(shot: Shot = viewpoints.oblique, route = false): Promise<Drawn> {
  const size = { width: figureWidth, height: usePicture().mesh?.kind === 'beam' ? 290 : 390 }
  const scenery = new Scenery()
  const scope = effectScope()
  scope.run(() => followPicture(scenery, ref(size)))
  scope.stop()
  leaveRoom(scenery)
  scenery.rig.take(shot)
  const image = `<image width="${size.width}" height="${size.height}" href="${pngUrl(rasterised(scenery, size))}"/>`

  const app = createSSRApp(SceneOverlay, { rig: scenery.rig, size, frame: 0, route })
  const pinia = getActivePinia()
  if (pinia) app.use(pinia)
  const overlay = await renderToString(app)
  const svg = overlay
    .replace(/<!--.*?-->/g, '')
    .replace(/(?<=id="|url\(#)legend-colours/g, `legend-${++drawn}`)
    .replace(/^<svg([^>]*)>/, (_, attributes) => `<svg${attributes} viewBox="0 0 ${size.width} ${size.height}">${image}`)
  return { svg, height: size.height }
}
