<script setup lang="ts">
import { MenubarContent, MenubarMenu, MenubarPortal, MenubarRoot, MenubarTrigger } from 'reka-ui'
import { computed } from 'vue'
import { menusOf } from '../commands/menus'
import { useCommands } from '../stores/commands'
import { useMenuChoice } from '../widgets/choice'
import MenuEntries from '../widgets/MenuEntries.vue'

const commands = useCommands()
const menus = computed(() => menusOf(commands.all()))
const { choose, closed } = useMenuChoice()
</script>

<template>
  <MenubarRoot class="menu-bar" aria-label="Main menu" loop>
    <MenubarMenu v-for="menu in menus" :key="menu.label" :value="menu.label">
      <MenubarTrigger class="button quiet">{{ menu.label }}</MenubarTrigger>
      <MenubarPortal>
        <MenubarContent class="menu" align="start" :side-offset="3" @close-auto-focus="closed">
          <MenuEntries :entries="menu.entries" @choose="choose" />
        </MenubarContent>
      </MenubarPortal>
    </MenubarMenu>
  </MenubarRoot>
</template>

<style scoped>
.menu-bar {
  display: flex;
}
.button.quiet {
  padding: 0 8px;
  color: var(--text);
  font-weight: 400;
}
.button[data-state='open'] {
  background: var(--accent-soft);
}
</style>
