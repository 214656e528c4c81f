/** Whether this is the build for exported pages, which can neither solve nor edit. */
export const isPage = import.meta.env.MODE === 'page'
