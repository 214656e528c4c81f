<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { Path } from '../../core/common/problems'
import { additionsTo } from '../commands/additions'
import DropdownMenu from '../widgets/DropdownMenu.vue'
import IconButton from '../widgets/IconButton.vue'

defineOptions({ inheritAttrs: false })
const { group } = defineProps<{ group: Path; title: string }>()
const entries = computed(() => additionsTo(group))
</script>

<template>
  <DropdownMenu v-if="entries.length > 1" :entries="entries">
    <IconButton v-bind="$attrs" :icon="Plus" :label="`Add to ${title}`" />
  </DropdownMenu>
  <IconButton
    v-else-if="entries.length"
    v-bind="$attrs"
    :icon="Plus"
    :label="`Add to ${title}`"
    @click="entries[0].run?.()"
  />
</template>
