// The entry of an exported page: the window's views of one vademecum, with no host behind them.
// First, since it keeps zod from trying what the content policy forbids.
import '../../core/expr/schema'
import '@fontsource-variable/inter'
import '../theme/variables.css'
import '../theme/base.css'
import '../theme/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { readPageData } from '../../core/formats/page'
import { NO_FILE } from '../../host/api'
import { useHost } from '../stores/host'
import { messageOf, reportFaults } from '../stores/notices'
import { useTheme } from '../stores/theme'
import { useWorkspace } from '../stores/workspace'
import EmptyState from '../widgets/EmptyState.vue'
import { downloads } from './downloads'
import PageApp from './PageApp.vue'

async function launch(): Promise<void> {
  const vademecum = readPageData(document.getElementById('vademecum')?.textContent ?? '')
  const title = (document.title = vademecum.title || 'Vademecum')
  const app = createApp(PageApp, { vademecum }).use(createPinia())
  reportFaults(app)
  useTheme()
  await useHost().attach(downloads)
  await useWorkspace().showVademecum(vademecum, { path: title.replace(/[\\/]/g, '-'), stamp: NO_FILE })
  app.mount('#app')
}

launch().catch((error) => createApp(EmptyState, { title: messageOf(error) }).mount('#app'))
