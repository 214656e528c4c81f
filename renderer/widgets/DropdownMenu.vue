<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import { useMenuChoice } from './choice'
import MenuEntries from './MenuEntries.vue'
import type { MenuEntry } from './options'

/** A function is called only while the menu is open. */
defineProps<{ entries: readonly MenuEntry[] | (() => MenuEntry[]) }>()
const { choose, closed } = useMenuChoice()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu"
        align="start"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="closed"
      >
        <MenuEntries :entries="typeof entries === 'function' ? entries() : entries" @choose="choose" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
