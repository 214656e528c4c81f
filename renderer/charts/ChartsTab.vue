<script setup lang="ts">
import ResultFrame from '../results/ResultFrame.vue'
import ChartPanel from './ChartPanel.vue'
</script>

<template>
  <ResultFrame><ChartPanel /></ResultFrame>
</template>
