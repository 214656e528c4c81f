import { createLucideIcon, type LucideIcon } from '@lucide/vue'

const icon = (name: string, d: string): LucideIcon => createLucideIcon(name, [['path', { d, key: name }]])

export const BeamIcon = icon('beam', 'M5 4v16M5 9.5h17v5H5M5 7 2 10M5 12l-3 3M5 17l-3 3')
export const SegmentIcon = icon('segment', 'M2 7h10v10H2zM12 9.5h10v5H12')
export const SupportIcon = icon('support', 'M12 4l7 12H5zM3 20h18')
export const SpringIcon = icon('spring', 'M12 2v3l6 2-12 4 12 4-6 2v4M6 21h12')
export const DiscIcon = icon('disc', 'M9 3h6v18H9zM2 12h7M15 12h7')
export const SolidIcon = icon('solid', 'M3 4h11l7 7v9H3zM11 10a3 3 0 1 0 0 6 3 3 0 0 0 0-6')
export const ContactIcon = icon('contact', 'M4 6a8 8 0 0 0 16 0M2 17h20M7 17l-3 4M13 17l-3 4M19 17l-3 4')
