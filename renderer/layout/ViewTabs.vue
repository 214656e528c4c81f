<script setup lang="ts">
import { TabsList, TabsRoot, TabsTrigger, TabsContent } from 'reka-ui'
import { computed, defineAsyncComponent } from 'vue'
import { useLayout } from '../stores/view'
import { isOffered, tabs, views } from './tabs'

const layout = useLayout()

const components = new Map(Object.entries(views).map(([id, load]) => [id, defineAsyncComponent(load)]))
const shown = computed(() => tabs.filter(({ id }) => isOffered(id)))
const tab = computed({
  get: () => (shown.value.find(({ id }) => id === layout.tab) ?? shown.value[0]).id,
  set: (id) => (layout.tab = id),
})
</script>

<template>
  <TabsRoot v-model="tab" class="view-tabs">
    <div class="toolbar">
      <TabsList class="list" aria-label="Views">
        <TabsTrigger v-for="{ id, title, icon } in shown" :key="id" class="tab" :value="id">
          <component :is="icon" />{{ title }}
        </TabsTrigger>
      </TabsList>
      <span class="spacer" />
      <slot />
    </div>
    <TabsContent v-for="{ id } in shown" :key="id" class="view" :value="id" tabindex="-1">
      <component :is="components.get(id)" v-if="components.has(id)" />
    </TabsContent>
    <component :is="components.get('strip')" v-if="components.has('strip') && tab !== 'sketch' && tab !== 'live'" />
  </TabsRoot>
</template>

<style scoped>
.view-tabs {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  background: var(--canvas);
}
.toolbar {
  padding-left: 2px;
}
.list {
  display: flex;
  align-self: stretch;
}
.view:not([hidden]) {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
  outline: none;
}
</style>
