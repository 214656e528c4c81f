import type { Order, Origin } from '../runs/runner'

/** What the tasks of one array read from the shared folder. */
export interface Assignment {
  /** The digest of the build that wrote it. */
  build: string
  origin: Origin
  order: Order
  /** For each task, the indices of its points. */
  shares: number[][]
}

/** It holds nobody's text: Node, the task's script and the assignment come as arguments. */
export const BATCH_SCRIPT = `#!/bin/sh
export ELECTRON_RUN_AS_NODE=1
exec "$1" "$2" "$3" "$SLURM_ARRAY_TASK_ID" >"$3.$SLURM_ARRAY_TASK_ID.log" 2>&1
`

export const logPath = (assignment: string, task: number): string => `${assignment}.${task}.log`

/** A record for each point of the task's share, in turn. */
export const answersPath = (assignment: string, task: number): string => `${assignment}.${task}.runs`
