import type { Vademecum } from '../vademecum'

export interface Destination {
  /** The file's name, without its folder and extension. */
  stem: string
  /** Gives the built viewer. */
  pageTemplate(): Promise<string>
}

export interface VademecumFile {
  title: string
  purpose: string
  /** Whether it can carry the source case. */
  carriesSource?: boolean
  write(vademecum: Vademecum, destination: Destination): Promise<string | Uint8Array>
}

/** By extension, for the window and the command alike. Each loads its own writer. */
export const vademecumFiles: Record<string, VademecumFile> = {
  '.vdm': {
    title: 'Vademecum',
    purpose: 'Opens by itself in this application, and in vade eval.',
    carriesSource: true,
    write: async (vademecum) => (await import('./vdm')).writeVdm(vademecum),
  },
  '.html': {
    title: 'Web page',
    purpose: 'The sliders, the 3D view and the charts in any browser, offline.',
    carriesSource: true,
    write: async (vademecum, { pageTemplate }) => (await import('./page')).writePage(vademecum, await pageTemplate()),
  },
  '.c': {
    title: 'C source',
    purpose: 'One C99 file that evaluates the outputs.',
    write: async (vademecum, { stem }) => (await import('./code/c')).writeC(vademecum, stem),
  },
  '.py': {
    title: 'Python module',
    purpose: 'One file that evaluates the outputs, with no packages.',
    write: async (vademecum) => (await import('./code/python')).writePython(vademecum),
  },
  '.pxdmf': {
    title: 'PXDMF',
    purpose: 'The separated form, for ParaView and other PGD tools.',
    write: async (vademecum) => (await import('./pxdmf/write')).writePxdmf(vademecum),
  },
}
