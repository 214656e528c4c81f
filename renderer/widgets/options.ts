import type { Component } from 'vue'

export interface Option<Value> {
  value: Value
  label: string
}

export interface MenuEntry {
  label: string
  /** A second line. */
  detail?: string
  icon?: Component
  shortcut?: string
  /** A line parts entries of different groups. */
  group?: string
  disabled?: boolean
  checked?: boolean
  entries?: MenuEntry[]
  run?(): unknown
}
