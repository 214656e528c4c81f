<script setup lang="ts">
import { ArrowUp, File, Folder } from '@lucide/vue'
import { ListboxContent, ListboxItem, ListboxRoot } from 'reka-ui'
import { computed, onMounted, ref, shallowRef, useTemplateRef } from 'vue'
import type { FileFilter, FolderListing } from '../../host/api'
import { baseName, withoutExtension } from '../document/names'
import { host } from '../stores/host'
import IconButton from '../widgets/IconButton.vue'
import ModalDialog from '../widgets/ModalDialog.vue'
import { ask } from './ask'

type Entry = FolderListing['entries'][number]

/** With a `suggestedName` it chooses where to save. */
const { filters, suggestedName } = defineProps<{ filters: FileFilter[]; suggestedName?: string }>()
const emit = defineEmits<{ close: [path?: string] }>()

const saving = suggestedName !== undefined
const extensions = filters.flatMap((filter) => filter.extensions)
const listing = shallowRef<FolderListing>()
const name = ref(suggestedName ?? '')
const fault = ref('')
const nameInput = useTemplateRef('nameInput')

const isWanted = (file: string): boolean =>
  extensions.some((extension) => extension === '*' || file.toLowerCase().endsWith(`.${extension}`))
const entries = computed(() => listing.value?.entries.filter((entry) => entry.isFolder || isWanted(entry.name)) ?? [])

async function browse(path?: string): Promise<FolderListing | undefined> {
  const outcome = await host().listFolder(path)
  fault.value = outcome.ok ? '' : outcome.problems[0].message
  if (outcome.ok) listing.value = outcome.value
  return outcome.ok ? outcome.value : undefined
}

function within(folder: string, file: string): string {
  return `${folder.replace(/[\\/]$/, '')}${folder.includes('\\') ? '\\' : '/'}${file}`
}

async function accept(): Promise<void> {
  const typed = name.value.trim()
  if (!typed) return
  const path = /^([a-z]:)?[\\/]/i.test(typed) ? typed : within(listing.value?.path ?? '', typed)
  const file = baseName(path)
  const folder = await browse(path.slice(0, path.length - file.length))
  if (!folder) return
  const existing = (wanted: string): Entry | undefined => folder.entries.find((entry) => entry.name === wanted)
  if (!file || file === '..' || existing(file)?.isFolder) {
    name.value = suggestedName ?? ''
    await browse(path)
  } else if (saving) {
    const whole = isWanted(file) ? file : `${file}.${extensions[0]}`
    if (!existing(whole) || (await mayReplace(whole))) emit('close', within(folder.path, whole))
  } else emit('close', within(folder.path, file))
}

async function mayReplace(file: string): Promise<boolean> {
  const text = 'A file of this name is in the folder already. Its contents will be lost.'
  return (await ask({ title: `Replace ${file}?`, text, answers: ['Cancel', 'Replace'] })) === 'Replace'
}

async function enter(entry: Entry): Promise<void> {
  if (!entry.isFolder) {
    name.value = entry.name
    return accept()
  }
  await browse(entry.path)
  nameInput.value?.focus()
}

onMounted(() => {
  nameInput.value?.setSelectionRange(0, withoutExtension(name.value).length)
  void browse()
})
</script>

<template>
  <ModalDialog :title="saving ? 'Save as' : 'Open'" :width="600" @close="emit('close')">
    <div class="row">
      <IconButton :icon="ArrowUp" label="Parent folder" :disabled="!listing?.parent" @click="browse(listing?.parent)" />
      <input
        class="input spacer"
        aria-label="Folder"
        spellcheck="false"
        :value="listing?.path"
        @change="browse(($event.target as HTMLInputElement).value)"
      />
    </div>
    <ListboxRoot :key="listing?.path" class="entries" selection-behavior="replace">
      <ListboxContent v-if="entries.length" aria-label="Files">
        <ListboxItem
          v-for="entry in entries"
          :key="entry.path"
          class="menu-item"
          :value="entry.path"
          @select="entry.isFolder || (name = entry.name)"
          @dblclick="enter(entry)"
          @keydown.enter="enter(entry)"
        >
          <component :is="entry.isFolder ? Folder : File" class="muted" />
          <span class="ellipsis">{{ entry.name }}</span>
        </ListboxItem>
      </ListboxContent>
      <p v-else-if="listing" class="muted">No files of this type are here.</p>
    </ListboxRoot>
    <label class="row">
      File name
      <input
        ref="nameInput"
        v-model="name"
        class="input spacer"
        autofocus
        spellcheck="false"
        @keydown.enter.prevent="accept"
      />
    </label>
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
    <template #actions>
      <span class="muted spacer ellipsis types">{{ extensions.map((extension) => `*.${extension}`).join(', ') }}</span>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="!name.trim()" @click="accept">{{ saving ? 'Save' : 'Open' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 8px;
}
.entries {
  height: 280px;
  padding: 4px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--field);
}
.entries p {
  padding: 8px;
}
.menu-item[data-highlighted]:not(:focus, [aria-selected='true']) {
  background: none;
}
.fault {
  color: var(--error);
}
.types {
  align-self: center;
}
</style>
