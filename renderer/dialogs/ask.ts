import { useDialogs } from '../stores/dialogs'
import ConfirmDialog from './ConfirmDialog.vue'

export function ask<const Answer extends string>(question: {
  title: string
  text: string
  lines?: readonly string[]
  answers: readonly Answer[]
}): Promise<Answer | undefined> {
  return useDialogs().show<Answer>(ConfirmDialog, question)
}
