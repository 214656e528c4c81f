import { LinearSRGBColorSpace, WebGLRenderer } from 'three'
import type { Palette } from './materials'
import { Scenery } from './scenery'

/** In milliseconds. */
const settlingTime = 700

function drawsInSoftware(context: WebGL2RenderingContext): boolean {
  const info = context.getExtension('WEBGL_debug_renderer_info')
  return /swiftshader|llvmpipe|basic render/i.test(
    context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER),
  )
}

/** The scenery on a canvas. It draws only after a change, and at most once in a frame. */
export class Stage extends Scenery {
  private readonly renderer: WebGLRenderer
  private request = 0
  private readonly pending = new Set<() => void>()
  /** Without a graphics card, a large body is drawn roughly while one frame follows another, and finely once it rests. */
  private readonly inSoftware: boolean
  private settling?: ReturnType<typeof setTimeout>

  constructor(
    context: WebGL2RenderingContext,
    private readonly drawn: () => void,
  ) {
    const canvas = context.canvas as HTMLCanvasElement
    super(canvas)
    this.renderer = new WebGLRenderer({ canvas, context })
    this.inSoftware = drawsInSoftware(context)
    this.renderer.outputColorSpace = LinearSRGBColorSpace
    this.renderer.sortObjects = false
    canvas.addEventListener('webglcontextrestored', () => this.invalidate())
  }

  override resize(width: number, height: number): void {
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio)
    super.resize(width, height)
    this.draw()
  }

  override setColours(palette: Palette, steps: readonly string[]): void {
    this.renderer.setClearColor(palette.background)
    super.setColours(palette, steps)
  }

  /** The picture is drawn afresh, since the browser discards it once shown. */
  copyTo(context: OffscreenCanvasRenderingContext2D, pixelRatio: number): void {
    const { canvas } = context
    this.renderer.setPixelRatio(pixelRatio)
    this.draw()
    context.drawImage(this.renderer.domElement, 0, 0, canvas.width, canvas.height)
    this.renderer.setPixelRatio(devicePixelRatio)
    this.draw()
  }

  dispose(): void {
    this.cancelDrawing()
    for (const part of [...this.bodies, ...this.fixtures, this.glyphs, this.orbits.geometry, this.materials, this.rig])
      part.dispose()
    this.renderer.dispose()
    this.renderer.forceContextLoss()
  }

  override beforeDrawing(work: () => void): void {
    this.pending.add(work)
    this.invalidate()
  }

  protected override invalidate(): void {
    this.request ||= requestAnimationFrame(() => {
      const hurried = this.inSoftware && this.settling !== undefined
      this.draw(hurried)
      if (!this.inSoftware || !this.bodies.some((body) => body.hasDraft)) return
      this.settling = setTimeout(() => (hurried ? this.draw() : (this.settling = undefined)), settlingTime)
    })
  }

  private draw(hurried = false): void {
    for (const work of this.pending) work()
    this.pending.clear()
    this.cancelDrawing()
    this.prepare(hurried)
    this.renderer.render(this.scene, this.rig.camera)
    this.drawn()
  }

  private cancelDrawing(): void {
    cancelAnimationFrame(this.request)
    clearTimeout(this.settling)
    this.request = 0
    this.settling = undefined
  }
}
