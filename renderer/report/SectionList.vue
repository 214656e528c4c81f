<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, X } from '@lucide/vue'
import { computed, nextTick, ref } from 'vue'
import IconButton from '../widgets/IconButton.vue'
import type { Answer } from './client'
import { inOrder, isIncluded, type Plan } from './plan'

const { outline } = defineProps<{ outline: Answer['outline'] }>()
const plan = defineModel<Plan>({ required: true })
const emit = defineEmits<{ visit: [section: string] }>()
const sections = computed(() => inOrder(plan.value, outline))
const opened = ref<string>()

function include(id: string, event: Event, section = id): void {
  const { checked } = event.target as HTMLInputElement
  plan.value = { ...plan.value, included: { ...plan.value.included, [id]: checked } }
  emit('visit', section)
}

async function move(from: number, by: number, { currentTarget }: Event): Promise<void> {
  const order = sections.value.map(({ id }) => id)
  if (order[from + by] === undefined) return
  order.splice(from + by, 0, ...order.splice(from, 1))
  plan.value = { ...plan.value, order }
  emit('visit', order[from + by])
  // A row that moves loses the focus.
  await nextTick()
  if (currentTarget instanceof HTMLElement) currentTarget.focus()
}

function open(id: string): void {
  opened.value = opened.value === id ? undefined : id
  emit('visit', id)
}

function unpin(pin: string): void {
  plan.value = { ...plan.value, pins: plan.value.pins.filter(({ id }) => id !== pin) }
}
</script>

<template>
  <ol class="sections" aria-label="Sections">
    <li v-for="(section, i) in sections" :key="section.id">
      <div class="line">
        <IconButton
          v-if="section.items.length"
          :icon="opened === section.id ? ChevronDown : ChevronRight"
          :label="`Contents of ${section.title}`"
          :aria-expanded="opened === section.id"
          @click="open(section.id)"
        />
        <label :title="section.title">
          <input type="checkbox" :checked="isIncluded(plan, section)" @change="include(section.id, $event)" />
          <span class="ellipsis">{{ section.title }}</span>
        </label>
        <IconButton
          :icon="ArrowUp"
          :label="`Move ${section.title} up`"
          :aria-disabled="i === 0"
          @click="move(i, -1, $event)"
        />
        <IconButton
          :icon="ArrowDown"
          :label="`Move ${section.title} down`"
          :aria-disabled="i === sections.length - 1"
          @click="move(i, 1, $event)"
        />
      </div>
      <ul v-if="opened === section.id">
        <li v-for="item in section.items" :key="item.id" class="line">
          <label :title="item.title">
            <input
              type="checkbox"
              :checked="isIncluded(plan, item)"
              :disabled="!isIncluded(plan, section)"
              @change="include(item.id, $event, section.id)"
            />
            <span class="ellipsis">{{ item.title }}</span>
          </label>
          <IconButton v-if="item.pin" :icon="X" :label="`Remove ${item.title}`" @click="unpin(item.pin)" />
        </li>
      </ul>
    </li>
  </ol>
</template>

<style scoped>
ol,
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
ul {
  padding-left: 18px;
}
.line,
label {
  display: flex;
  align-items: center;
  min-height: var(--control);
}
.line:hover {
  background: var(--hover);
}
label {
  flex: 1;
  gap: 6px;
  min-width: 0;
}
label:first-child {
  margin-left: var(--control);
}
input {
  flex: none;
  margin: 0;
}
[aria-disabled='true'] {
  opacity: 0.3;
}
</style>
