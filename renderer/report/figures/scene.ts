import { getActivePinia } from 'pinia'
import { createSSRApp, effectScope, ref } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { pngUrl } from '../../results/png'
import { usePicture } from '../../scene/picture'
import SceneOverlay from '../../scene/SceneOverlay.vue'
import type { Shot } from '../../scene/stage/rig'
import { Scenery } from '../../scene/stage/scenery'
import { followPicture, leaveRoom } from '../../scene/useStage'
import { clamp } from '../../sketch/canvas/view'
import { figureWidth, type Drawn } from '../blocks'
import { rasterised } from './raster'

let drawn = 0

/** A flat, wide body takes less of the page. */
function heightFor({ closeUp }: Shot): number {
  const { figure, mesh } = usePicture()
  if (!figure || mesh?.kind === 'beam') return 288
  const [width, height] = [0, 1].map((k) => figure.bounds.high[k] - figure.bounds.low[k])
  return closeUp ? 360 : Math.round(clamp(110 + (500 * height) / width || 0, 310, 400))
}

/** The 3D view as the desk stands: a bitmap of the body, under its legend and labels as vectors. */
export async function drawScene(shot: Shot): Promise<Drawn> {
  const size = { width: figureWidth, height: heightFor(shot) }
  const scenery = new Scenery()
  const scope = effectScope()
  scope.run(() => followPicture(scenery, ref(size)))
  scope.stop()
  leaveRoom(scenery)
  scenery.rig.take(shot)
  const image = `<image width="${size.width}" height="${size.height}" href="${pngUrl(rasterised(scenery, size))}"/>`

  const app = createSSRApp(SceneOverlay, { rig: scenery.rig, size, frame: 0, route: false, uncaptioned: true })
  const pinia = getActivePinia()
  if (pinia) app.use(pinia)
  const overlay = await renderToString(app)
  // The room of the window's caption is cut off.
  const [top, height] = [20, size.height - 20]
  const frame = `height="${height}" viewBox="0 ${top} ${size.width} ${height}"`
  const svg = overlay
    .replace(/<!--.*?-->/g, '')
    .replace(/(?<=id="|url\(#)legend-colours/g, `legend-${++drawn}`)
    .replace(/^<svg[^>]*>/, (tag) => tag.replace(/height="\d+"/, frame) + image)
  return { svg, height }
}
