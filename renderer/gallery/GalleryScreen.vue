<script setup lang="ts">
import { File, FolderOpen } from '@lucide/vue'
import { computed, ref } from 'vue'
import { recentFiles } from '../commands/file'
import { open, start } from '../commands/file-actions'
import { baseName } from '../document/names'
import { kindViewOf, kindViews } from '../kinds'
import CaseThumbnail from '../sketch/CaseThumbnail.vue'
import SegmentedControl from '../widgets/SegmentedControl.vue'
import { exampleCase, examples } from './examples'

const filters = ['All', ...kindViews.map(({ title }) => title)].map((label) => ({ value: label, label }))
const filter = ref('All')
const listed = computed(() => examples.filter((document) => ['All', kindViewOf(document).title].includes(filter.value)))

const firstSentence = (notes = ''): string => notes.split(/(?<=\.)\s/)[0]
</script>

<template>
  <div class="gallery prose">
    <div class="sheet">
      <header>
        <h1>Vademecum</h1>
        <p class="muted">
          Draw a model, solve it, sweep it, and condense the sweep into a file that answers instantly.
        </p>
      </header>
      <div class="side">
        <section v-if="recentFiles.length" class="recent" aria-labelledby="recent">
          <h2 id="recent" class="caption">Recent files</h2>
          <button v-for="path in recentFiles.slice(0, 8)" :key="path" :title="path" @click="open(path)">
            <File class="muted" />
            <span class="ellipsis">{{ baseName(path) }}</span>
            <span class="muted spacer ellipsis">{{ path.slice(0, -baseName(path).length - 1) }}</span>
          </button>
        </section>
        <section aria-labelledby="start">
          <h2 id="start" class="caption">Start</h2>
          <button
            v-for="kind in kindViews"
            :key="kind.title"
            class="card start"
            @click="start({ document: kind.blank(), files: {} })"
          >
            <component :is="kind.icon" />
            <span
              ><strong>New {{ kind.title.toLowerCase() }}</strong> <span class="muted">{{ kind.summary }}</span></span
            >
          </button>
          <button class="card start" @click="open()">
            <FolderOpen />
            <span><strong>Open…</strong> <span class="muted">A project, a case or a vademecum.</span></span>
          </button>
        </section>
      </div>
      <section class="examples" aria-labelledby="examples">
        <div class="heading">
          <h2 id="examples" class="caption">Examples</h2>
          <SegmentedControl v-model="filter" label="Kind of example" :options="filters" />
        </div>
        <button
          v-for="document in listed"
          :key="document.title"
          class="card example"
          @click="start(exampleCase(document))"
        >
          <span class="picture" aria-hidden="true"><CaseThumbnail :document="document" /></span>
          <span class="words"
            ><strong>{{ document.title }}</strong> <span class="muted">{{ firstSentence(document.notes) }}</span></span
          >
        </button>
      </section>
    </div>
  </div>
</template>

<style scoped>
.gallery {
  overflow-y: auto;
  background: var(--panel);
}
.sheet {
  display: grid;
  grid-template-columns: 270px minmax(0, 1fr);
  align-items: start;
  gap: 28px 36px;
  max-width: clamp(1220px, 75vw, 1920px);
  margin: 0 auto;
  padding: clamp(24px, 6vh, 72px) 36px 36px;
}
header {
  grid-column: 1 / -1;
  font-size: 13px;
}
h1 {
  margin-bottom: 4px;
  font-size: 24px;
  line-height: 32px;
  letter-spacing: -0.02em;
}
.side {
  display: grid;
  gap: 28px;
}
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
}
button {
  display: flex;
  text-align: left;
}
strong {
  display: block;
  margin-bottom: 2px;
  font-size: 13px;
  font-weight: 600;
}
.card {
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--raised);
}
.card:hover {
  border-color: var(--accent);
}
.start {
  align-items: center;
  gap: 12px;
  padding: 11px 14px;
}
.start .lucide {
  width: 22px;
  height: 22px;
  color: var(--accent);
  stroke-width: 1.5;
}
.recent {
  gap: 2px;
}
.recent h2 {
  margin-bottom: 6px;
}
.recent button {
  align-items: center;
  gap: 8px;
  margin: 0 -6px;
  padding: 4px 6px;
  border-radius: var(--radius);
}
.recent button:hover {
  background: var(--hover);
}
.examples {
  grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
  gap: 10px 12px;
}
.heading {
  display: flex;
  flex-wrap: wrap;
  grid-column: 1 / -1;
  align-items: end;
  justify-content: space-between;
  gap: 6px 12px;
  margin-top: -8px;
}
.example {
  flex-direction: column;
}
.picture {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  width: 100%;
  height: 128px;
  border-bottom: 1px solid var(--border);
  background: var(--canvas);
}
.words {
  padding: 10px 12px 12px;
}
</style>
