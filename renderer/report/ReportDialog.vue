<script setup lang="ts">
import { computed, onBeforeUnmount, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { baseName } from '../document/names'
import { chooseToSave } from '../stores/files'
import { accepted, host, useHost } from '../stores/host'
import { messageOf } from '../stores/notices'
import { useResults } from '../stores/results'
import { useWorkspace } from '../stores/workspace'
import ModalDialog from '../widgets/ModalDialog.vue'
import SelectField from '../widgets/SelectField.vue'
import TextInput from '../widgets/TextInput.vue'
import { ReportClient, type Answer } from './client'
import { isIncluded, studySectionId, type Plan } from './plan'
import SectionList from './SectionList.vue'
import { usePlan } from './stored'

const emit = defineEmits<{ close: [] }>()
const [workspace, results, plan] = [useWorkspace(), useResults(), usePlan()]
const frame = useTemplateRef('frame')
const outline = shallowRef<Answer['outline']>([])
const page = ref('')
const drawing = ref(false)
const saving = ref(false)
/** The window's own notices lie behind a dialog. */
const status = ref({ text: '', grave: false })
const papers = (['A4', 'Letter'] as const).map((value) => ({ value, label: value }))

let client: ReportClient | undefined
let place: { section?: string; scroll: number } = { scroll: 0 }
let asked = 0

async function preview(): Promise<void> {
  const own = ++asked
  drawing.value = true
  try {
    const answer = await client?.write(plan.value, 'html')
    if (!answer || own !== asked) return
    place.scroll = frame.value?.contentWindow?.scrollY ?? 0
    outline.value = answer.outline
    page.value = new TextDecoder().decode(answer.bytes)
  } catch (error) {
    if (own === asked) status.value = { text: messageOf(error), grave: true }
  }
  if (own === asked) drawing.value = false
}

function start(): void {
  client?.close()
  const file = workspace.path && baseName(workspace.path)
  client = new ReportClient({ project: workspace.snapshot().saving, file, version: useHost().version })
  void preview()
}

// A study that ends during a save is shown afterwards, since starting again would drop the save.
let reported: unknown
watch(
  [() => results.stored, saving],
  () => {
    if (saving.value || reported === results.stored) return
    reported = results.stored
    start()
  },
  { immediate: true },
)
watch(plan, preview)
onBeforeUnmount(() => client?.close())

function visit(section = place.section): void {
  place.section = section
  const all = frame.value?.contentDocument?.querySelectorAll('section') ?? []
  const found = [...all].find(({ dataset }) => dataset.section === section)
  const { top = 0, bottom = 1 } = found?.getBoundingClientRect() ?? {}
  if (bottom <= 0 || top > 0) frame.value?.contentWindow?.scrollBy(0, top - 12)
}

function loaded(): void {
  const { contentDocument, contentWindow } = frame.value ?? {}
  contentWindow?.scrollTo(0, place.scroll)
  visit()
  place = { scroll: 0 }
  // In a frame without an address, a link to a section would load the application.
  for (const link of contentDocument?.querySelectorAll('a') ?? []) link.href = `about:srcdoc${link.hash}`
}

const change = (keys: Partial<Plan>): unknown => (plan.value = { ...plan.value, ...keys })

const reportedStudies = computed(() =>
  results.names.filter((name) => isIncluded(plan.value, { id: studySectionId(name) })),
)
const running = computed(() => reportedStudies.value.filter((name) => results.jobOf(name)))
const stale = computed(() =>
  reportedStudies.value.filter((name) => ['none', 'outdated'].includes(results.stateOf(name))),
)

async function save(format: 'html' | 'pdf'): Promise<void> {
  const path = await chooseToSave(`${workspace.stem} - report.${format}`, [
    { name: format.toUpperCase(), extensions: [format] },
  ])
  if (!path || !client) return
  saving.value = true
  status.value = { text: `Writing ${baseName(path)}…`, grave: false }
  try {
    const { bytes, warnings } = await client.write(plan.value, format)
    const outcome = await host().writeFile(path, bytes)
    status.value = accepted(outcome)
      ? { text: [`Saved ${baseName(path)}.`, ...warnings].join(' '), grave: warnings.length > 0 }
      : { text: outcome.problems[0].message, grave: true }
  } catch (error) {
    status.value = { text: messageOf(error), grave: true }
  }
  saving.value = false
}
</script>

<template>
  <ModalDialog title="Report" :width="1180" @close="emit('close')">
    <div class="panes">
      <div class="choices">
        <div class="fields">
          <label for="report-author">Analyst</label>
          <TextInput
            id="report-author"
            autofocus
            :model-value="plan.author"
            @update:model-value="change({ author: $event })"
          />
          <label for="report-reference">Reference</label>
          <TextInput
            id="report-reference"
            :model-value="plan.reference"
            @update:model-value="change({ reference: $event })"
          />
          <label for="report-paper">Paper</label>
          <SelectField
            id="report-paper"
            label="Paper"
            :options="papers"
            :model-value="plan.paper"
            @update:model-value="change({ paper: $event })"
          />
        </div>
        <p v-if="stale.length" class="stale">
          <span>Outdated or not solved: {{ stale.join(', ') }}</span>
          <button type="button" class="button" @click="stale.forEach((name) => results.run(name))">Run</button>
        </p>
        <p v-if="running.length" class="muted">Running {{ running.join(', ') }}…</p>
        <SectionList v-model="plan" :outline="outline" @visit="visit" />
        <label for="report-conclusions">Conclusions</label>
        <TextInput
          id="report-conclusions"
          multiline
          :model-value="plan.conclusions"
          @update:model-value="(change({ conclusions: $event }), visit('conclusions'))"
        />
      </div>
      <div class="preview" :aria-busy="drawing">
        <iframe v-if="page" ref="frame" title="Preview" sandbox="allow-same-origin" :srcdoc="page" @load="loaded" />
        <span v-if="drawing" class="wait">Drawing…</span>
      </div>
    </div>
    <template #actions>
      <span class="status" :class="{ grave: status.grave }" role="status">{{ status.text }}</span>
      <button class="button" @click="emit('close')">Done</button>
      <button class="button" :disabled="saving" @click="save('html')">Save as HTML</button>
      <button class="button primary" :disabled="saving" @click="save('pdf')">Save as PDF</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / 340px minmax(0, 1fr);
  gap: 12px;
  height: calc(84vh - 114px);
}
.choices {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 8px;
  padding: 2px;
  overflow-y: auto;
}
.fields {
  display: grid;
  grid-template-columns: 70px minmax(0, 1fr);
  align-items: center;
  gap: 4px;
}
.stale {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  color: var(--warning);
}
.preview {
  position: relative;
  border: 1px solid var(--border-strong);
}
iframe {
  display: block;
  width: 100%;
  height: 100%;
  border: 0;
}
.wait {
  position: absolute;
  top: 8px;
  right: 24px;
  padding: 2px 8px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}
.status {
  flex: 1;
  align-self: center;
}
.grave {
  color: var(--error);
}
</style>
