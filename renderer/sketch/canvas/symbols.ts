import { circle, type Stroke } from './drawing'

// Each symbol hangs from its origin towards +y, in pixels.

const at = (sx: number, sy: number, radius: number): string => circle({ sx, sy }, radius)

/** A line at `y` with the hatching of solid ground below it. */
export function ground(y: number, halfWidth: number): Stroke[] {
  const count = Math.floor((2 * halfWidth) / 5)
  const hatches = Array.from({ length: count }, (_, i) => `M${halfWidth - 5 * i} ${y}l-5 6`)
  return [
    { ink: 'symbol', d: `M${-halfWidth} ${y}H${halfWidth}` },
    { ink: 'mesh', d: hatches.join('') },
  ]
}

export function pin(size = 16): Stroke[] {
  return [{ ink: 'hollow', d: `M0 0L${0.6 * size} ${size}H${-0.6 * size}Z` }, ...ground(size, 0.9 * size)]
}

export function roller(): Stroke[] {
  return [{ ink: 'hollow', d: at(0, 4, 4) }, ...ground(8, 8)]
}

/** A coil from `top` down to `top + 30`. */
export function spring(x: number, top: number): Stroke {
  return { ink: 'symbol', d: `M${x} ${top}v5l5 1.67l-10 3.33l10 3.33l-10 3.34l10 3.33l-10 3.33l5 1.67v5` }
}

/** The slanted arrow that marks a spring as nonlinear. */
export function nonlinearMark(x: number, top: number): Stroke {
  return { ink: 'symbol', d: `M${x - 9} ${top + 25}l18 -20m-5.5 1.5l5.5 -1.5l-1 5.5` }
}

export function damper(x: number, top: number): Stroke {
  return { ink: 'symbol', d: `M${x} ${top}v14m-3.5 0h7M${x - 6} ${top + 9}v11h12v-11M${x} ${top + 20}v10` }
}

export function spiral(x: number, top: number): Stroke {
  return {
    ink: 'symbol',
    d: `M${x} ${top}v14a2 2 0 0 0 4 0a4 4 0 0 0 -8 0a5.5 5.5 0 0 0 11 0a7 7 0 0 0 -14 0q0 9 7 10v6`,
  }
}

export function block(top: number, halfWidth: number): Stroke {
  return { ink: 'disc', d: `M${-halfWidth} ${top}h${2 * halfWidth}v10h${-2 * halfWidth}Z` }
}

/** The crossed box of a rolling bearing, 10 high. */
export function bearing(top: number): Stroke {
  return { ink: 'hollow', d: `M-7 ${top}h14v10h-14Zl14 10m0 -10l-14 10` }
}

export function target(): Stroke[] {
  return [{ ink: 'probe', d: `${at(0, 0, 4.5)}M-8 0h5M3 0h5M0 -8v5M0 3v5` }]
}

export function faultMark(): Stroke[] {
  return [{ ink: 'fault', d: `${at(0, 0, 8)}M0 -4.5v5.5M0 3v1.6` }]
}

export const probeIcon = 'M3 17l7-7M9 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0M12.7 7h0.6'
