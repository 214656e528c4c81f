<script setup lang="ts">
import { ContextMenuContent, ContextMenuPortal, ContextMenuRoot, ContextMenuTrigger } from 'reka-ui'
import { useMenuChoice } from './choice'
import MenuEntries from './MenuEntries.vue'
import type { MenuEntry } from './options'

defineProps<{ entries: readonly MenuEntry[] }>()
const { choose, closed } = useMenuChoice()
</script>

<template>
  <ContextMenuRoot :modal="false">
    <ContextMenuTrigger as-child><slot /></ContextMenuTrigger>
    <ContextMenuPortal>
      <ContextMenuContent v-if="entries.length" class="menu" :collision-padding="8" @close-auto-focus="closed">
        <MenuEntries :entries="entries" @choose="choose" />
      </ContextMenuContent>
    </ContextMenuPortal>
  </ContextMenuRoot>
</template>
