import { defineStore } from 'pinia'
import type { Placement } from '../../host/api'
import { host, usePreference } from './host'
import { notify } from './notices'

/** As the dialog shows them. An empty text leaves the choice to the host, or to Slurm. */
export interface PlacementSettings {
  on: string
  cache: boolean
  processes: string
  tasks: string
  folder: string
  partition: string
  account: string
  time: string
  memory: string
  /** One on each line. */
  options: string
}

const initial: PlacementSettings = {
  on: 'local',
  cache: true,
  processes: '',
  tasks: '',
  folder: '',
  partition: '',
  account: '',
  time: '',
  memory: '',
  options: '',
}

export function placementOf(settings: PlacementSettings): Placement {
  const { on, cache, folder, partition, account, time, memory: mem } = settings
  const count = on === 'slurm' ? settings.tasks : settings.processes
  const jobs = count ? Number(count) : undefined
  if (on !== 'slurm') return { jobs, cache }
  const named = Object.entries({ partition, account, time, mem }).map(([name, value]) => value && `--${name}=${value}`)
  const options = [...named, ...settings.options.split('\n').map((line) => line.trim())].filter(Boolean)
  return { jobs, cache, slurm: { folder, options } }
}

/** Where this user's sweeps and vademecums run. A project holds none of it, so a file can start nothing on a cluster. */
export const usePlacement = defineStore('placement', () => {
  const preferences = Object.entries(initial).map(
    ([key, value]) => [key as keyof PlacementSettings, usePreference<string | boolean>(`runs.${key}`, value)] as const,
  )

  function read(): PlacementSettings {
    return { ...initial, ...Object.fromEntries(preferences.map(([key, { value }]) => [key, value])) }
  }

  function write(settings: PlacementSettings): void {
    for (const [key, preference] of preferences)
      if (preference.value !== settings[key]) preference.value = settings[key]
  }

  async function clearCache(): Promise<void> {
    const megabytes = (await host().clearCache()) / 2 ** 20
    notify(
      megabytes ? `Cleared the cache of runs, which held ${Math.ceil(megabytes)} MB.` : 'The cache of runs is empty.',
    )
  }

  return { read, write, clearCache }
})
