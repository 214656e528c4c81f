import type { Component } from 'vue'
import type { CaseDocument } from '../../core/case/document'
import type { Path } from '../../core/common/problems'
import type { QuantityKind } from '../../core/expr/kinds'
import type { Quantity } from '../../core/expr/schema'
import type { Files } from '../../core/models/model'

/** Reads and writes quantities in the project's unit system. */
export interface Quantities {
  /** In SI units; NaN where the formula has a fault. */
  value(quantity: Quantity | undefined): number
  /** For a summary: the value of a plain quantity, or the text of a formula. */
  show(quantity: Quantity | undefined, kind: QuantityKind): string
  /** An SI value, with its unit. */
  write(value: number, kind: QuantityKind, digits?: number): Quantity
}

export interface Summary {
  title: string
  detail: string
}

/** One entry of a menu of new items. */
export interface Addition<Model, Item> {
  label: string
  /** Whether it is offered; by default, always. */
  suits?(model: Model): boolean
  make(model: Model, context: EditContext): Item
}

/** A list in the model, which the tree shows as a group. */
export interface ItemGroup<Model = unknown, Item = unknown> {
  key: string
  /** Set where the items go by names that the model declares: what a new one is called. */
  stem?: string
  icon: Component
  additions: Addition<Model, Item>[]
  /** Dialogs that edit an item as a whole. Each takes its `path`. */
  editors?: { label: string; suits(model: Model): boolean; dialog(): Promise<Component> }[]
  summarise(item: Item, index: number, quantities: Quantities): Summary
}

/** A ready-made value for a key: a law, a load's history, a material. */
export interface Preset {
  label: string
  detail?: string
  make(context: EditContext): unknown
}

/** A new study that may need more than its own entry, such as a parameter or a probe. */
export interface StudyRecipe<Model> {
  label: string
  detail: string
  /** What the first is named. */
  name: string
  /** A kind of study that is added in no other way. */
  replaces?: string
  suits(model: Model): boolean
  /** Adds what the study needs to `draft`, and gives the study. */
  make(draft: CaseDocument, model: Model, context: EditContext): object
}

export interface EditContext extends Quantities {
  files: Files
  /** Adds a parameter of this name unless the case has it, and gives the name. */
  parameter(name: string, value: Quantity): string
  /** Adds a function through these points, and gives its name. */
  curve(stem: string, points: [Quantity, Quantity][]): string
  /** The quantity that stood at this place before the edit. */
  held(path: Path): Quantity | undefined
}

/** All that the window knows of one kind of model, beside its schema. */
export interface KindView<Model = unknown, Probe = unknown> {
  kind: string
  /** Where one kind has several views: the name of this one, and the models that it shows. */
  id?: string
  suits?(model: Model): boolean
  title: string
  /** One sentence for the gallery. */
  summary: string
  icon: Component
  /** It has nothing to show in 3D. */
  isShapeless?: boolean
  blank(): CaseDocument
  /** The kinds of study that suit this model but not every other. */
  studies: string[]
  recipes?: StudyRecipe<Model>[]
  describe(model: Model): string
  groups: ItemGroup<Model>[]
  probes: Pick<ItemGroup<Model, Probe>, 'additions'> & {
    /** What the first is named. */
    name: string
    describe(probe: Probe, quantities: Quantities): string
  }
  /** By key, the SI value that a newly needed quantity starts from. */
  typical: Record<string, number>
  /** What a newly needed part starts as, where `typical` values alone would not make it sound. */
  starter(path: Path, model: Model, quantities: Quantities): unknown
  /** By key, the usual symbol, for a new parameter. */
  symbols: Record<string, string>
  /** By value, what a choice is called where its value would not do. */
  choices: Record<string, string>
  /** `kind` is that of a quantity. */
  presets(path: Path, kind?: QuantityKind, model?: Model): Preset[]
  /** In seconds, how long a new transient study runs. */
  duration?(model: Model, quantities: Quantities): number
  /** The rates at which the loads repeat, for a new periodic study. */
  forcingRates?(model: Model): Quantity[]
  /** The names that a key may take where it refers to a part of the model, such as an edge. */
  names?(target: string, model: Model, path: Path, files: Files): string[]
  /** Whether a key means nothing in this model. The inspector leaves it out while it is empty. */
  isIdle(path: Path, model: Model): boolean
  /** Runs at the end of each edit, to keep attached what the edit moved. */
  follow?(before: CaseDocument, draft: CaseDocument, files: Files): void
}
