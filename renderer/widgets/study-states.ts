import { CircleCheck, CircleDashed, CircleX, Clock, History, LoaderCircle } from '@lucide/vue'
import type { Component } from 'vue'
import type { StudyState } from '../stores/results'

export const studyStates: Record<StudyState, { icon: Component; label: string }> = {
  none: { icon: CircleDashed, label: 'not run' },
  queued: { icon: Clock, label: 'queued' },
  running: { icon: LoaderCircle, label: 'running' },
  current: { icon: CircleCheck, label: 'up to date' },
  outdated: { icon: History, label: 'outdated' },
  failed: { icon: CircleX, label: 'failed' },
}
