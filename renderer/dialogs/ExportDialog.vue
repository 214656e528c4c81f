<script setup lang="ts">
import { computed, ref } from 'vue'
import { vademecumFiles } from '../../core/formats/vademecum-files'
import ModalDialog from '../widgets/ModalDialog.vue'

export interface ExportChoice {
  extension: string
  withModel: boolean
}

/** `doubt` is what the analyst should know before passing it on. */
const { hasModel } = defineProps<{ hasModel: boolean; doubt?: string }>()
const emit = defineEmits<{ close: [choice?: ExportChoice] }>()
const extension = ref('.vdm')
const wanted = ref(true)
const possible = computed(() => hasModel && !!vademecumFiles[extension.value].carriesSource)
const withModel = computed({ get: () => possible.value && wanted.value, set: (value) => (wanted.value = value) })
</script>

<template>
  <ModalDialog title="Export vademecum" :width="480" @close="emit('close')">
    <p v-if="doubt" class="doubt" role="alert">{{ doubt }}</p>
    <div class="stack" role="radiogroup" aria-label="Format">
      <label v-for="({ title, purpose }, each) in vademecumFiles" :key="each">
        <input v-model="extension" type="radio" name="format" :value="each" />
        <span>{{ title }} ({{ each }})</span>
        <span class="muted">{{ purpose }}</span>
      </label>
    </div>
    <label class="model">
      <input v-model="withModel" type="checkbox" :disabled="!possible" />
      <span :class="{ muted: !possible }">Include the model</span>
      <span class="muted">
        With it, a recipient can verify answers and change the model. Without it, they still see the fixed parameters
        and the shape.
      </span>
    </label>
    <template #actions>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" autofocus @click="emit('close', { extension, withModel })">Export</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 0 8px;
}
input {
  grid-row: span 2;
  align-self: start;
  margin: 2px 0 0;
}
.model {
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
.doubt {
  color: var(--error);
}
</style>
