<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <div class="blank">
    <strong>{{ title }}</strong>
    <slot />
  </div>
</template>

<style scoped>
.blank {
  position: absolute;
  top: 9%;
  left: 50%;
  display: grid;
  justify-items: center;
  gap: 6px;
  width: min(400px, 90%);
  color: var(--text-muted);
  text-align: center;
  pointer-events: none;
  transform: translateX(-50%);
}
strong {
  color: var(--text);
  font-size: 15px;
  font-weight: 600;
}
:slotted(button) {
  pointer-events: auto;
}
</style>
