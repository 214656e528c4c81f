import {
  Color,
  ColorManagement,
  DataTexture,
  DoubleSide,
  LineBasicMaterial,
  ShaderMaterial,
  Vector2,
  type IUniform,
} from 'three'
import type { Range } from '../../results/motion'

// Colours go to the screen as they are written, so that a face seen square on matches the legend.
ColorManagement.enabled = false

export interface Palette {
  background: string
  ink: string
  metal: string
  accent: string
  load: string
}

const vertexShader = `
  attribute float value;
  varying float vValue;
  varying vec3 vNormal;
  void main() {
    vValue = value;
    vNormal = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`

/** The value is interpolated, not the colour, so that bands have sharp borders inside an element. */
const fragmentShader = `
  uniform sampler2D steps;
  uniform vec2 range;
  uniform bool coloured;
  uniform vec3 colour;
  uniform float opacity;
  varying float vValue;
  varying vec3 vNormal;
  void main() {
    vec3 base = coloured ? texture2D(steps, vec2((vValue - range.x) * range.y, 0.5)).rgb : colour;
    vec3 normal = normalize(vNormal.z < 0.0 ? -vNormal : vNormal);
    float light = max(dot(normal, vec3(-0.15, 0.33, 0.932)), 0.0);
    gl_FragColor = vec4(base * (0.56 + 0.47 * light) + 0.03 * pow(light, 8.0), opacity);
  }`

/** Light over the dark end of the colour map, and dark over the rest. */
const meshLineShader = `
  uniform vec2 range;
  uniform bool coloured;
  varying float vValue;
  void main() {
    bool overDark = coloured && (vValue - range.x) * range.y < 0.4;
    gl_FragColor = overDark ? vec4(1.0, 1.0, 1.0, 0.3) : vec4(0.0, 0.0, 0.0, 0.36);
  }`

function shaded(opacity = 1): ShaderMaterial {
  const uniforms: Record<string, IUniform> = {
    steps: { value: null },
    range: { value: new Vector2() },
    coloured: { value: false },
    colour: { value: new Color() },
    opacity: { value: opacity },
  }
  const clear = opacity < 1
  const behindLines = { polygonOffset: true, polygonOffsetFactor: clear ? 3 : 1, polygonOffsetUnits: clear ? 400 : 1 }
  const blending = { transparent: clear, depthWrite: !clear, forceSinglePass: true }
  return new ShaderMaterial({ vertexShader, fragmentShader, uniforms, side: DoubleSide, ...behindLines, ...blending })
}

function line(opacity: number): LineBasicMaterial {
  return new LineBasicMaterial({ transparent: true, opacity, depthWrite: false })
}

/** One set for a stage, shared by all that it draws. */
export class Materials {
  readonly body = shaded()
  readonly ghost = shaded(0.13)
  readonly metal = shaded()
  readonly load = shaded()
  readonly edge = line(0.55)
  readonly meshLine = new ShaderMaterial({
    vertexShader,
    fragmentShader: meshLineShader,
    uniforms: this.body.uniforms,
    transparent: true,
    depthWrite: false,
  })
  readonly ghostEdge = line(0.4)
  readonly orbit = line(0.9)
  private steps?: DataTexture

  setPalette({ ink, metal, accent, load }: Palette): void {
    for (const material of [this.body, this.ghost, this.metal]) material.uniforms.colour.value.set(metal)
    this.load.uniforms.colour.value.set(load)
    this.edge.color.set(ink)
    this.ghostEdge.color.set(ink)
    this.orbit.color.set(accent)
  }

  setSteps(colours: readonly string[]): void {
    const bytes = colours.flatMap((hex) => [...[1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16)), 255])
    this.steps?.dispose()
    this.steps = new DataTexture(Uint8Array.from(bytes), colours.length, 1)
    this.steps.needsUpdate = true
    this.body.uniforms.steps.value = this.steps
  }

  /** Without a range, the body is plain metal. */
  setRange(range: Range | undefined): void {
    this.body.uniforms.coloured.value = range !== undefined
    if (range) this.body.uniforms.range.value.set(range[0], range[1] > range[0] ? 1 / (range[1] - range[0]) : 0)
  }

  dispose(): void {
    for (const resource of Object.values(this)) resource?.dispose()
  }
}
