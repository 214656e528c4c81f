<script setup lang="ts">
import { shortcutText } from '../commands/shortcuts'
import { menuNames, useCommands } from '../stores/commands'
import ModalDialog from '../widgets/ModalDialog.vue'

const emit = defineEmits<{ close: [] }>()

const bound = useCommands()
  .all()
  .flatMap(({ menu = 'Here', title, shortcut }) => (shortcut ? [{ menu, keys: [title.split(':')[0], shortcut] }] : []))

const groups = [
  ...[...menuNames, 'Here'].map((name) => ({
    name,
    rows: bound.filter(({ menu }) => menu === name).map(({ keys }) => keys),
  })),
  {
    name: 'In a field',
    rows: [
      ['Enter the value', 'Enter'],
      ['Restore the value', 'Esc'],
      ['Complete a name', '↓, Tab'],
      ['Make it a parameter', 'CmdOrCtrl+E'],
    ],
  },
  {
    name: 'In a chart',
    rows: [
      ['Zoom in, zoom out', '+ −'],
      ['Zoom along y', 'Shift+↑ ↓'],
      ['Move', '↑ ↓ ← →'],
      ['Reset the zoom', 'F'],
    ],
  },
  {
    name: 'In the tree',
    rows: [
      ['Move, fold, unfold', '↑ ↓ ← →'],
      ['Edit an item, or add to a group', 'Enter'],
      ['Context menu', 'Shift+F10'],
    ],
  },
].filter(({ rows }) => rows.length)
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" :width="640" @close="emit('close')">
    <div class="groups" tabindex="0" role="group" aria-label="Shortcuts" autofocus>
      <section v-for="{ name, rows } in groups" :key="name">
        <h3 class="caption">{{ name }}</h3>
        <p v-for="[title, keys] in rows" :key="title">
          <span class="spacer ellipsis">{{ title }}</span>
          <kbd>{{ shortcutText(keys) }}</kbd>
        </p>
      </section>
    </div>
  </ModalDialog>
</template>

<style scoped>
.groups {
  columns: 2;
  column-gap: 32px;
  outline: none;
}
section {
  padding-bottom: 12px;
  break-inside: avoid;
}
p {
  display: flex;
  gap: 12px;
  padding: 2px 0;
}
</style>
