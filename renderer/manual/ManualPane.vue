<script setup lang="ts">
import { ArrowLeft, List, MoveHorizontal, X } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef, watch, type FunctionalComponent } from 'vue'
import { useManual } from '../stores/manual'
import IconButton from '../widgets/IconButton.vue'
import { search } from './book'
import { drawPage } from './markdown'
import { pages } from './pages'
import './page.css'

const manual = useManual()
const query = ref('')
const isWide = ref(false)
const scroller = useTemplateRef('scroller')
const field = useTemplateRef('field')

const page = computed(() => pages.find(({ file }) => file === manual.place?.file))
const matches = computed(() => search(pages, query.value).slice(0, 40))
const PageText: FunctionalComponent = () => page.value && drawPage(page.value, manual.open)
const isTutorial = (file: string): boolean => file.startsWith('tutorial')
const contents = {
  Tutorials: pages.filter(({ file }) => isTutorial(file)),
  Reference: pages.filter(({ file }) => !isTutorial(file)),
}

watch(
  () => manual.trail,
  async () => {
    query.value = ''
    await nextTick()
    const sections = [...(scroller.value?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [])]
    const section = sections.find(({ dataset }) => dataset.anchor === manual.place?.anchor) ?? sections.at(0)
    section?.scrollIntoView()
    ;(section?.querySelector<HTMLElement>('[tabindex]') ?? field.value)?.focus({ preventScroll: true })
  },
  { immediate: true },
)
</script>

<template>
  <section class="manual" :class="{ wide: isWide }" aria-label="Manual" data-pane @keydown.esc="manual.isOpen = false">
    <div class="bar">
      <IconButton :icon="ArrowLeft" label="Back" :disabled="!manual.trail.length" @click="manual.back()" />
      <IconButton :icon="List" label="Contents" @click="((query = ''), manual.open())" />
      <input
        ref="field"
        v-model="query"
        class="input spacer"
        type="search"
        aria-label="Search the manual"
        placeholder="Search the manual"
        @keydown.enter="matches.length && manual.open(matches[0])"
      />
      <IconButton :icon="MoveHorizontal" :label="isWide ? 'Narrow' : 'Widen'" @click="isWide = !isWide" />
      <IconButton :icon="X" label="Close the manual" @click="manual.isOpen = false" />
    </div>
    <div ref="scroller" class="manual-page prose selectable" tabindex="0">
      <template v-if="query.trim()">
        <p v-if="!matches.length" class="muted" role="status">No section holds all of these words.</p>
        <p v-for="(match, i) in matches" :key="i">
          <a href="#" @click.prevent="manual.open(match)">{{ match.heading }}</a>
          <span v-if="match.heading !== match.title" class="muted"> in {{ match.title }}</span>
          <br />{{ match.excerpt }}
        </p>
      </template>
      <PageText v-else-if="page" />
      <template v-for="(listed, group) in contents" v-else :key="group">
        <h2>{{ group }}</h2>
        <ul>
          <li v-for="{ file, title } in listed" :key="file">
            <a href="#" @click.prevent="manual.open({ file, anchor: '' })">{{ title }}</a>
          </li>
        </ul>
      </template>
    </div>
  </section>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  width: clamp(340px, 28vw, 640px);
  border-left: 1px solid var(--border);
  background: var(--canvas);
}
.wide {
  position: absolute;
  z-index: 5;
  inset: 0 0 0 auto;
  width: min(900px, 100%);
  box-shadow: var(--shadow);
}
.bar {
  display: flex;
  gap: 4px;
  padding: 4px 6px;
  border-bottom: 1px solid var(--border);
  background: var(--panel);
}
</style>
