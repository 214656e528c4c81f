<script setup lang="ts">
import { Check, ChevronRight } from '@lucide/vue'
// Reka's menus share these parts, so they serve context menus and the menu bar too.
import {
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuSeparator,
  DropdownMenuSub,
  DropdownMenuSubContent,
  DropdownMenuSubTrigger,
} from 'reka-ui'
import type { MenuEntry } from './options'

defineProps<{ entries: readonly MenuEntry[] }>()
const emit = defineEmits<{ choose: [entry: MenuEntry] }>()
</script>

<template>
  <template v-for="(entry, i) in entries" :key="i">
    <DropdownMenuSeparator v-if="i && entry.group !== entries[i - 1].group" class="menu-separator" />
    <DropdownMenuSub v-if="entry.entries">
      <DropdownMenuSubTrigger class="menu-item" :disabled="!entry.entries.length">
        <span class="mark" />
        <span class="spacer">{{ entry.label }}</span>
        <ChevronRight aria-hidden="true" />
      </DropdownMenuSubTrigger>
      <DropdownMenuPortal>
        <DropdownMenuSubContent class="menu" :side-offset="4" :align-offset="-5">
          <MenuEntries :entries="entry.entries" @choose="emit('choose', $event)" />
        </DropdownMenuSubContent>
      </DropdownMenuPortal>
    </DropdownMenuSub>
    <DropdownMenuItem
      v-else
      class="menu-item"
      :role="entry.checked === undefined ? 'menuitem' : 'menuitemcheckbox'"
      :aria-checked="entry.checked"
      :disabled="entry.disabled"
      @select="emit('choose', entry)"
    >
      <span class="mark muted"
        ><component :is="entry.checked ? Check : entry.icon" v-if="entry.checked || entry.icon"
      /></span>
      <span class="spacer">
        {{ entry.label }}
        <small v-if="entry.detail" class="muted">{{ entry.detail }}</small>
      </span>
      <kbd v-if="entry.shortcut" aria-hidden="true">{{ entry.shortcut }}</kbd>
    </DropdownMenuItem>
  </template>
</template>

<style scoped>
.mark {
  display: flex;
  flex: none;
  width: 14px;
}
small {
  display: block;
  font-size: 11px;
}
kbd {
  margin-left: 16px;
}
</style>
