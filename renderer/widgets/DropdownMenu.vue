<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import { useMenuChoice } from './choice'
import MenuEntries from './MenuEntries.vue'
import type { MenuEntry } from './options'

defineProps<{ entries: readonly MenuEntry[] }>()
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
        <MenuEntries :entries="entries" @choose="choose" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
