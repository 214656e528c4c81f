import {
  computed,
  effectScope,
  onBeforeUnmount,
  onMounted,
  ReactiveEffect,
  ref,
  shallowRef,
  watch,
  watchEffect,
  type Ref,
  type ShallowRef,
} from 'vue'
import { usePlayback } from '../results/playback'
import type { Size } from '../results/size'
import { useProject } from '../stores/project'
import { useTheme } from '../stores/theme'
import { orbitSegments } from './beam/orbits'
import { colourSteps } from './colourMap'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'
import type { Pose } from './stage/rig'
import type { Scenery } from './stage/scenery'
import type { Stage } from './stage/stage'
import { useShown } from '../results/shown'
import { viewpoints } from './viewpoints'

/** The camera outlives the tab, for as long as it looks at the same model. */
let parked: { model: string; pose: Pose } | undefined

export interface StageHandle {
  stage: ShallowRef<Stage | undefined>
  /** It counts the frames drawn, for whatever lies over the picture. */
  frames: Ref<number>
  missing: Ref<boolean>
}

export function leaveRoom(stage: Scenery): void {
  const { swing, field, mesh } = usePicture()
  const sideways = mesh?.kind === 'beam' ? [0, swing * ((field?.components.length ?? 1) - 1)] : [swing, 0]
  stage.setRoom([sideways[0], swing, sideways[1]])
}

function followCamera(stage: Stage): () => void {
  const [picture, project, shown] = [usePicture(), useProject(), useShown()]
  const model = computed(() => `${project.generation} ${picture.mesh?.kind}`)
  const settings = useSceneSettings()
  let pose = parked?.model === model.value ? parked.pose : undefined
  // Under a vademecum's sliders the figure may change at every step, and the camera must not.
  const framed = computed(() => (shown.focus?.landmarks ? shown.result : picture.figure))
  watch(
    [model, framed, () => picture.swing, () => settings.solidShare],
    ([current], [before]) => {
      leaveRoom(stage)
      if (current === before || pose) stage.rig.resume(pose)
      else stage.rig.fit(viewpoints.oblique.direction)
      pose = undefined
    },
    { immediate: true, flush: 'post' },
  )
  return () => (parked = { model: model.value, pose: stage.rig.pose() })
}

/** Each effect touches only what its own inputs change, so a frame of playback uploads positions and values alone. */
export function followPicture(stage: Scenery, size: Readonly<Ref<Size | undefined>>): void {
  const [picture, settings, playback, theme] = [usePicture(), useSceneSettings(), usePlayback(), useTheme()]
  const staged = computed(() => {
    if (picture.figure && picture.mesh) stage.setFigure(picture.figure, picture.mesh, playback.moves)
    return picture.figure
  })
  watchEffect(() => size.value && stage.resize(size.value.width, size.value.height))
  // The shape is worked out once in a frame, however often a slider moves. A new figure is framed at once, so it cannot wait.
  const deforming = new ReactiveEffect(() => staged.value && stage.deform(picture.displacement.values, picture.scale))
  const deform = (): void => void (deforming.dirty && deforming.run())
  deforming.scheduler = () => stage.beforeDrawing(deform)
  watch(staged, () => deforming.run(), { immediate: true })
  watchEffect(() => staged.value && stage.paint(picture.painted?.values, picture.range))
  watchEffect(() => {
    const { field, scale } = picture
    stage.setOrbits(field && settings.orbits ? orbitSegments(field, playback.mode, scale) : new Float32Array(0))
  })
  watchEffect(() => {
    const ghost = settings.ghost && picture.deforms
    const meshLines = settings.meshLines || !picture.field
    stage.setLayers({ ghost, ghostFaces: ghost && picture.mesh?.kind === 'beam', meshLines, symbols: settings.symbols })
  })
  watchEffect(() => {
    const [background, ink, accent] = ['--canvas', '--text', '--text-muted'].map(theme.colour)
    const palette = { background, ink, accent, metal: theme.dark ? '#8993a3' : '#aab3c0', load: '#e8663c' }
    stage.setColours(palette, colourSteps(settings.banded))
  })
}

export function useStage(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  size: Readonly<Ref<Size | undefined>>,
): StageHandle {
  const stage = shallowRef<Stage>()
  const frames = ref(0)
  const missing = ref(false)
  let drawn = 0

  onMounted(async () => {
    const { Stage } = await import('./stage/stage')
    const context = canvas.value?.getContext('webgl2', { antialias: true, alpha: false })
    missing.value = !context
    if (context) stage.value = new Stage(context, () => (frames.value = ++drawn))
  })

  const scope = effectScope()
  let park: (() => void) | undefined
  watch(stage, (ready) =>
    scope.run(() => {
      if (!ready) return
      followPicture(ready, size)
      park = followCamera(ready)
    }),
  )
  onBeforeUnmount(() => {
    scope.stop()
    park?.()
    stage.value?.dispose()
  })
  return { stage, frames, missing }
}
