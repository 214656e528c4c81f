<script setup lang="ts">
import { Download, Moon, Sun } from '@lucide/vue'
import { writeVdm } from '../../core/formats/vdm'
import type { Vademecum } from '../../core/vademecum'
import NoticeList from '../layout/NoticeList.vue'
import VademecumScreen from '../layout/VademecumScreen.vue'
import { saveAs } from '../results/saving'
import { useTheme } from '../stores/theme'
import IconButton from '../widgets/IconButton.vue'

const { vademecum } = defineProps<{ vademecum: Vademecum }>()
const theme = useTheme()
const title = vademecum.title || 'Vademecum'
</script>

<template>
  <main>
    <h1 class="visually-hidden">{{ title }}</h1>
    <VademecumScreen :vademecum="vademecum">
      <template #tools>
        <button type="button" class="button quiet" @click="saveAs(title, 'vdm', writeVdm(vademecum))">
          <Download aria-hidden="true" /> Save as .vdm
        </button>
        <IconButton
          :icon="theme.dark ? Sun : Moon"
          :label="theme.dark ? 'Light theme' : 'Dark theme'"
          @click="theme.choice = theme.dark ? 'light' : 'dark'"
        />
      </template>
    </VademecumScreen>
  </main>
  <NoticeList />
</template>

<style scoped>
main {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
</style>
