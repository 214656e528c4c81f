import { defineStore } from 'pinia'
import { computed } from 'vue'
import { modelOutline } from '../../core/case'
import type { Mesh } from '../../core/common/mesh'
import { InputError } from '../../core/common/problems'
import type { Field, Result } from '../../core/common/result'
import { roundNumber } from '../charts/axes'
import { contourRange, contoursOf, type Contour } from '../results/contours'
import { Measure } from '../results/measure'
import { componentOf, fieldAt, frameSize, peakOf, rangeOf, type Instant, type Range } from '../results/motion'
import { usePlayback } from '../results/playback'
import { useShown } from '../results/shown'
import { contactDetails } from '../results/views/contact/pair'
import { temperatureOf } from '../results/views/thermal'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { beamFigure } from './beam/figure'
import { planeFigure } from './plane/figure'
import { useSceneSettings } from './settings'

/** The automatic scale draws the largest displacement as about this share of the model's size. */
const swings = { beam: 0.08, plane: 0.06 }

/** What the 3D view shows, worked out only as far as it is read. */
export const usePicture = defineStore('picture', () => {
  const shown = useShown()
  const playback = usePlayback()
  const settings = useSceneSettings()
  const project = useProject()
  const results = useResults()

  const temperature = computed(() => shown.solution && temperatureOf(shown.solution))
  const field = computed((): Field | undefined =>
    temperature.value ? atRest(temperature.value.mesh) : shown.solution?.fields.displacement,
  )
  const isMode = computed(() => field.value?.axis === 'index')
  const landmarks = computed<readonly Result[] | undefined>(() => shown.focus?.landmarks)

  const outline = computed((): Mesh | undefined => {
    try {
      return results.vademecumFile ? undefined : modelOutline(project.settled)
    } catch (error) {
      if (error instanceof InputError) return undefined
      throw error
    }
  })
  const mesh = computed(() => field.value?.mesh ?? outline.value)

  const contours = computed(() => (shown.solution && field.value ? contoursOf(shown.solution) : []))
  const contour = computed(() =>
    settings.contour === 'none'
      ? undefined
      : (contours.value.find(({ id }) => id === settings.contour) ?? contours.value.at(0)),
  )
  const contourId = computed(() => contour.value?.id)
  const perElement = computed(() => contour.value?.field.perElement ?? false)

  const pairs = computed(() => shown.solution && contactDetails(shown.solution)?.pairs)
  /** A vademecum or a refined study keeps no contact details, so the case must tell. */
  const inContact = computed(() => {
    const stated = !results.vademecumFile && !isMode.value && project.valueAt(['model', 'contacts', 'length'])
    return Boolean(pairs.value?.length ?? stated)
  })
  const figure = computed(() => {
    if (mesh.value?.kind !== 'plane') return mesh.value && beamFigure(mesh.value)
    const share = Math.min(Math.max(settings.solidShare, 0), 1)
    const obstacles = pairs.value?.flatMap(({ obstacle }) => obstacle ?? [])
    return planeFigure(mesh.value, { share, perElement: perElement.value, obstacles })
  })

  const landmarkRange = computed(() => {
    const same = (landmarks.value ?? []).flatMap(contoursOf).filter(({ id }) => id === contourId.value)
    return rangeOf(same.flatMap((each) => contourRange(each, playback.mode)))
  })
  const fullRange = computed((): Range | undefined => {
    if (!contour.value) return undefined
    const still = contour.value.field.axis === 'none' ? paintedRange.value : undefined
    return rangeOf(contourRange(contour.value, playback.mode, still), landmarkRange.value)
  })

  const limited = computed(() => settings.limits !== undefined && settings.limits.contour === contourId.value)
  const range = computed((): Range | undefined =>
    limited.value && settings.limits ? [settings.limits.low, settings.limits.high] : fullRange.value,
  )

  /** The scale follows the landmarks where there are any, so that it holds still under the sliders. */
  const gauges = computed(() => landmarks.value ?? (shown.solution ? [shown.solution] : []))
  const reference = computed(() => {
    const shapes = gauges.value.flatMap(({ fields }) => fields.displacement ?? [])
    const peak = Math.max(0, ...shapes.map((shape) => peakOf(shape, playback.mode).size))
    const own = shapes.at(0)?.mesh
    return { peak, swing: own ? swings[own.kind] * sizeOf(own) : 0 }
  })
  const automaticScale = computed(() => {
    const scale = reference.value.swing / reference.value.peak
    // Gaps are not magnified, so at any other scale bodies in contact would pass through each other.
    if (inContact.value) return 1
    return scale > 0 && scale < Infinity ? roundNumber(scale) : 1
  })
  const scale = computed(() => settings.scale ?? automaticScale.value)

  const instant = computed((): Instant => ({ mode: playback.mode, progress: playback.moves ? playback.progress : 0 }))
  let buffer: Float64Array = new Float64Array(0)
  /** Wrapped, since the array is the same at every instant. */
  const displacement = computed(() => {
    if (field.value?.axis === 'none') return { values: field.value.data }
    const size = field.value ? frameSize(field.value) : mesh.value ? pointValues(mesh.value) : 0
    if (buffer.length !== size) buffer = new Float64Array(size)
    return { values: field.value ? fieldAt(field.value, instant.value, buffer) : buffer.fill(0) }
  })
  let paint = new Float64Array(0)
  function paintFor({ field: own }: Contour): Float64Array {
    const size = frameSize(own) / own.components.length
    return paint.length === size ? paint : (paint = new Float64Array(size))
  }
  const painted = computed(() => contour.value && { values: contour.value.at(instant.value, paintFor(contour.value)) })
  const paintedRange = computed(() => painted.value && rangeOf(painted.value.values))

  return {
    field,
    isMode,
    deforms: computed(() => field.value !== undefined && !temperature.value),
    inContact,
    mesh,
    figure,
    contours,
    contour,
    fullRange,
    limited,
    range,
    automaticScale,
    scale,
    /** How far the drawn shape moves at the automatic scale. */
    swing: computed(() => automaticScale.value * reference.value.peak),
    displacement,
    painted,
    paintedRange,
    measure: computed(() =>
      temperature.value && contourId.value === 'T'
        ? Measure.ofTemperature(shown.system)
        : Measure.ofResult(contour.value?.unit ?? '', shown.system),
    ),
    length: computed(() => Measure.ofResult('m', shown.system)),
  }
})

function pointValues(mesh: Mesh): number {
  return mesh.kind === 'beam' ? mesh.x.length : mesh.coordinates.length
}

function atRest(mesh: Mesh): Field {
  const components = mesh.kind === 'beam' ? ['u'] : ['ux', 'uy']
  return {
    mesh,
    components,
    unit: '',
    axis: 'none',
    at: new Float64Array(1),
    data: new Float64Array(pointValues(mesh)),
  }
}

function sizeOf(mesh: Mesh): number {
  const axes = mesh.kind === 'beam' ? [mesh.x] : [0, 1].map((k) => componentOf(mesh.coordinates, k, 2))
  return Math.max(...axes.map((values) => rangeOf(values)).map(([low, high]) => high - low))
}
