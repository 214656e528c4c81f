<script setup lang="ts">
import { frameSchema } from '../../core/case/schema'
import { formOf } from '../document/form'
import SchemaField from './fields/SchemaField.vue'
import TextField from './fields/TextField.vue'

const { title, units, notes } = frameSchema.shape
</script>

<template>
  <SchemaField :form="formOf(units)" :path="['units']" />
  <TextField :form="formOf(title)" :path="['title']" wide />
  <TextField :form="formOf(notes)" :path="['notes']" wide multiline />
</template>
