<script setup lang="ts">
import type { Table } from '../../core/tables'
import ModalDialog from '../widgets/ModalDialog.vue'
import TablePreview from '../widgets/TablePreview.vue'

defineProps<{ table: Table }>()
const emit = defineEmits<{ close: [accepted?: boolean] }>()
</script>

<template>
  <ModalDialog :title="`Import ${table.name}`" :width="600" @close="emit('close')">
    <TablePreview :table="table" />
    <p class="muted">The project keeps a copy. A header gives its column's unit in square brackets: x [mm].</p>
    <template #actions>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" autofocus @click="emit('close', true)">Import</button>
    </template>
  </ModalDialog>
</template>
