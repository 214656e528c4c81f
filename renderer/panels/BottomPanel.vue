<script setup lang="ts">
defineProps<{ title: string; count?: string; vacancy?: string }>()
</script>

<template>
  <section class="panel" :aria-label="title" data-pane>
    <div class="heading">
      <h2 class="caption">{{ title }}</h2>
      <span class="muted spacer">{{ count }}</span>
      <slot name="actions" />
    </div>
    <p v-if="vacancy" class="muted">{{ vacancy }}</p>
    <ul v-else>
      <slot />
    </ul>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  background: var(--panel);
}
.panel + .panel {
  border-left: 1px solid var(--border);
}
.heading {
  --control: 20px;
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 26px;
  padding: 2px 8px 0 10px;
  font-size: 11px;
}
p {
  padding: 3px 10px;
}
ul {
  position: relative;
  overflow-y: auto;
}
</style>
