import type { Component } from 'vue'
import type { Result } from '../../core/common/result'
import type { UnitSystem } from '../../core/expr/kinds'
import type { CsvColumn } from '../../core/tables'
import type { Chart } from '../charts/chart'
import type { Option } from '../widgets/options'

/** What the analyst chose in a view, such as a mode or the place of a slider. It is saved with the project. */
export interface Choices {
  /** Whatever was saved, which a file may have made anything. */
  get(key: string): unknown
  set(key: string, value: unknown): void
}

export interface Subject {
  result: Result
  system: UnitSystem
  choices: Choices
  /** Brings the 3D view forward. */
  reveal(): void
  /** Whether a value of this name comes from a probe of the temperature. */
  isTemperature?(name: string): boolean
  /** Moves the playback, from 0 to 1. */
  seek?(progress: number): void
  /** Changes a key of the study, and runs it again. Absent without a case. */
  amend?(key: string, value: unknown): void
}

export interface Selector {
  key: string
  label: string
  options: Option<string | number>[]
}

export interface Table {
  title: string
  columns: CsvColumn[]
  /** Whether a row must not be taken as good. */
  suspect?(row: number): boolean
  chosen?: number
  choose?(row: number): void
}

/** Its columns are made when first read, for a table with very many numbers. */
export function deferredTable(title: string, make: () => CsvColumn[]): Table {
  let columns: CsvColumn[] | undefined
  return {
    title,
    get columns() {
      return (columns ??= make())
    },
  }
}

export interface Caveat {
  severity: 'error' | 'warning'
  /** A word or two, which also go on saved pictures. */
  label: string
  text: string
  /** What the analyst can do about it in one click. */
  action?: { label: string; run(): void }
}

/** The solution that the 3D view shows of a study that holds many. */
export interface Focus {
  caption: string
  /** At hand, or else to be solved. */
  source: Result | { study: string; set: Record<string, number> }
  /** Other solutions that the scales must have room for, so that they stay put as the focus moves. */
  landmarks?: readonly Result[]
  /** Playback goes to the instant of the largest deflection whenever the caption changes. */
  opensAtPeak?: boolean
}

/** Steps through the points of a curve, for the keyboard as much as the pointer. */
export interface Stepper {
  label: string
  count: number
  current: number
  text: string
  choose(point: number): void
  /** Where there are several curves to step along. */
  lines?: { names: string[]; current: number; choose(line: number): void }
}

/** How one kind of result is seen. */
export interface StudyView {
  suits(result: Result): boolean
  charts(subject: Subject): Chart[]
  tables(subject: Subject): Table[]
  /** They stand above the charts. */
  selectors?(subject: Subject): Selector[]
  /** `usual` are those that any result would get. */
  caveats?(subject: Subject, usual: Caveat[]): Caveat[]
  focus?(subject: Subject): Focus | undefined
  /** Whether its charts stand beside the 3D view, until the analyst says otherwise. */
  chartsBeside?: boolean
  /** The least height of a chart, in pixels, where the usual one is too low. */
  chartHeight?: number
  stepper?(subject: Subject): Stepper
  /** Loads a form that stands above the charts. */
  panel?(subject: Subject): (() => Promise<Component>) | undefined
  /** Its own part of the strip. */
  controls?(): Promise<Component>
}

/** The chosen option's value, or else the first's. */
export function chosen({ key, options }: Selector, choices: Choices): string | number {
  const saved = choices.get(key)
  return (options.find(({ value }) => value === saved) ?? options[0])?.value
}

export function chosenIndex(key: string, count: number, choices: Choices): number | undefined {
  const saved = choices.get(key)
  return typeof saved === 'number' && Number.isInteger(saved) && saved >= 0 && saved < count ? saved : undefined
}
