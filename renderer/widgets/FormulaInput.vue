<script setup lang="ts">
import { computed, nextTick, ref, useId, useTemplateRef } from 'vue'
import { useProject } from '../stores/project'
import { namesInScope, wordAt, type Completion } from './completion'
import CompletionList from './CompletionList.vue'

defineOptions({ inheritAttrs: false })
/** `offer` is a further completion, shown last. */
const { variables, offer } = defineProps<{ variables: string[]; offer?: Completion }>()
const text = defineModel<string>({ required: true })
const emit = defineEmits<{ commit: []; revert: [] }>()

const project = useProject()
const listId = useId()
const input = useTemplateRef('input')
const word = ref('')
const highlighted = ref(-1)

const completions = computed(() => {
  if (!word.value) return []
  const names = namesInScope(project.scope, variables)
    .filter(({ label }) => label !== word.value && label.toLowerCase().startsWith(word.value.toLowerCase()))
    .slice(0, 7)
    .map((name): Completion => ({ ...name, accept: () => insert(name.text) }))
  return offer ? [...names, offer] : names
})

async function insert(name: string): Promise<void> {
  const caret = input.value?.selectionStart ?? 0
  const start = caret - word.value.length
  text.value = text.value.slice(0, start) + name + text.value.slice(caret)
  word.value = ''
  await nextTick()
  input.value?.setSelectionRange(start + name.length, start + name.length)
}

function typed({ target }: Event): void {
  const { value, selectionStart } = target as HTMLInputElement
  text.value = value
  word.value = wordAt(value, selectionStart ?? 0)
  highlighted.value = -1
}

function commit(): void {
  word.value = ''
  emit('commit')
}

function pressed(event: KeyboardEvent): void {
  const { length } = completions.value
  const chosen = completions.value[highlighted.value] as Completion | undefined
  if (length && event.key === 'ArrowDown') highlighted.value = (highlighted.value + 1) % length
  else if (length && event.key === 'ArrowUp') highlighted.value = (Math.max(highlighted.value, 0) + length - 1) % length
  else if (chosen && (event.key === 'Enter' || event.key === 'Tab')) chosen.accept()
  else if (length && event.key === 'Escape') word.value = ''
  else {
    if (/^(Arrow|Home|End)/.test(event.key)) word.value = ''
    if (event.key === 'Enter') commit()
    if (event.key === 'Escape') emit('revert')
    return
  }
  event.preventDefault()
  event.stopPropagation()
}
</script>

<template>
  <input
    v-bind="$attrs"
    ref="input"
    role="combobox"
    aria-autocomplete="list"
    autocomplete="off"
    spellcheck="false"
    :value="text"
    :aria-expanded="completions.length > 0"
    :aria-controls="completions.length ? listId : undefined"
    :aria-activedescendant="completions[highlighted] ? `${listId}-${highlighted}` : undefined"
    @input="typed"
    @keydown="pressed"
    @click="word = ''"
    @blur="commit"
  />
  <CompletionList
    v-if="input && completions.length"
    :id="listId"
    :anchor="input"
    :completions="completions"
    :highlighted="highlighted"
  />
</template>
