import '@fontsource-variable/inter'
import './theme/variables.css'
import './theme/base.css'
import './theme/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { connectHost } from '../host/api/connect'
import App from './App.vue'
import { open } from './commands/file-actions'
import { useCommands } from './stores/commands'
import { useHost } from './stores/host'
import { useJobs } from './stores/jobs'
import { useLive } from './stores/live'
import { messageOf, reportFaults } from './stores/notices'
import { useTheme } from './stores/theme'
import EmptyState from './widgets/EmptyState.vue'

async function launch(): Promise<void> {
  const app = createApp(App).use(createPinia())
  reportFaults(app)
  useTheme()
  const connection = await connectHost({
    progress: (id, progress) => [useJobs(), useLive()].forEach(({ report }) => report(id, progress)),
    tracked: useLive().receive,
    command: useCommands().run,
    openFile: open,
    disconnected: () => (useHost().connected = false),
  })
  const file = await useHost().attach(connection)
  app.mount('#app')
  if (file) void open(file)
}

launch().catch((error) => createApp(EmptyState, { title: messageOf(error) }).mount('#app'))
