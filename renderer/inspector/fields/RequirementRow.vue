<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue'
import { startsWith, type Path } from '../../../core/common/problems'
import { namesFor, unitOfReading } from '../../document/references'
import { readRequirement, requirementLine, type Requirement } from '../../document/requirements'
import { useProject } from '../../stores/project'
import FieldRow from '../../widgets/FieldRow.vue'
import FormulaInput from '../../widgets/FormulaInput.vue'

/** Without a `requirement`, it is the empty line that adds one. */
const { path, label, requirement } = defineProps<{ path: Path; label: string; requirement?: Requirement }>()
const emit = defineEmits<{ write: [requirement: Requirement | undefined] }>()
const project = useProject()
const id = useId()

const names = computed(() => [...namesFor(project.settled, 'output', path)])
const stored = computed(() => (requirement ? requirementLine(requirement) : ''))
const text = ref(stored.value)
const fault = ref('')
const problems = computed(() =>
  fault.value
    ? [{ severity: 'error', message: fault.value } as const]
    : project.problems.filter((problem) => startsWith(problem.path, path)),
)

function revert(): void {
  text.value = stored.value
  fault.value = ''
}
watch(stored, revert)

function commit(): void {
  const line = text.value.trim()
  if (line === stored.value) return revert()
  const read = line ? readRequirement(line, names.value, (name) => unitOfReading(project.current, name)) : undefined
  if (typeof read === 'string') return void (fault.value = read)
  revert()
  emit('write', read)
}
</script>

<template>
  <FieldRow :id="id" :label="label" :path="path" :problems="problems" compact>
    <FormulaInput
      :id="id"
      v-model="text"
      class="input spacer"
      :class="{ invalid: problems.some(({ severity }) => severity === 'error') }"
      :variables="names"
      :placeholder="`Add one, such as ${names[0] ?? 'y'} < 80`"
      :aria-invalid="!!fault"
      :aria-describedby="problems.length ? `${id}-notes` : undefined"
      @commit="commit"
      @revert="revert"
    />
    <slot />
  </FieldRow>
</template>
