<template>
  <div class="floating" role="group"><slot /></div>
</template>

<style scoped>
.floating {
  position: absolute;
  bottom: 24px;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 4px;
  width: max-content;
  max-width: 96%;
  padding: 4px 6px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--raised);
  box-shadow: var(--shadow);
  transform: translateX(-50%);
}
</style>
