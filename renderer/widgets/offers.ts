import type { InjectionKey } from 'vue'
import type { Path } from '../../core/common/problems'

/** Sets the key that a problem offers a value for. Only a screen that edits a case provides it. */
export const takeOffer: InjectionKey<(path: Path, value: string) => void> = Symbol('takeOffer')
