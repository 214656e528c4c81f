<script setup lang="ts">
import { Search } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { shortcutText } from '../commands/shortcuts'
import type { Command } from '../stores/commands'
import ModalDialog from '../widgets/ModalDialog.vue'

const { commands } = defineProps<{ commands: Command[] }>()
const emit = defineEmits<{ close: [command?: Command] }>()

const query = ref('')
const highlighted = ref(0)

const found = computed(() => {
  const wanted = query.value.trim().toLowerCase()
  // First the titles that start so, then those with a word that does.
  const rank = ({ title }: Command): number => {
    const place = ` ${title.toLowerCase()}`.indexOf(` ${wanted}`)
    return place < 0 ? 2 : Math.sign(place)
  }
  return commands
    .filter(({ title, menu = '', submenu = '' }) =>
      wanted.split(/\s+/).every((word) => `${menu} ${submenu} ${title}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 100)
})

watch(query, () => (highlighted.value = 0))

function move(step: number): void {
  highlighted.value = (highlighted.value + step + found.value.length) % (found.value.length || 1)
  document.getElementById(`command-${highlighted.value}`)?.scrollIntoView({ block: 'nearest' })
}
</script>

<template>
  <ModalDialog title="Command palette" :width="520" bare @close="emit('close')">
    <label class="search">
      <Search class="muted" />
      <input
        v-model="query"
        role="combobox"
        aria-label="Command"
        aria-controls="commands"
        :aria-expanded="found.length > 0"
        :aria-activedescendant="found.length ? `command-${highlighted}` : undefined"
        placeholder="Type a command, or the name of an item"
        spellcheck="false"
        autofocus
        @keydown.down.prevent="move(1)"
        @keydown.up.prevent="move(-1)"
        @keydown.enter.prevent="found.length && emit('close', found[highlighted])"
      />
    </label>
    <ul v-show="found.length" id="commands" role="listbox" aria-label="Commands">
      <li
        v-for="(command, i) in found"
        :id="`command-${i}`"
        :key="command.id"
        class="menu-item"
        role="option"
        :aria-selected="i === highlighted"
        @pointermove="highlighted = i"
        @click="emit('close', command)"
      >
        <span v-if="command.submenu" class="muted">{{ command.submenu }}:</span>
        <span class="ellipsis spacer">{{ command.title }}</span>
        <kbd v-if="command.shortcut">{{ shortcutText(command.shortcut) }}</kbd>
        <span class="muted place">{{ command.menu }}</span>
      </li>
    </ul>
    <p v-if="!found.length" class="muted">Nothing matches.</p>
  </ModalDialog>
</template>

<style scoped>
.search {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 12px;
  border-bottom: 1px solid var(--border);
}
input {
  flex: 1;
  height: 38px;
  border: 0;
  outline: none;
  background: none;
  font-size: 13px;
}
ul {
  max-height: 344px;
  padding: 4px;
  overflow-y: auto;
}
.menu-item {
  gap: 6px;
  height: 28px;
}
.place {
  flex: none;
  width: 44px;
  font-size: 11px;
  text-align: right;
}
p {
  padding: 12px;
}
</style>
