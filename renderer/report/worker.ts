// What the window runs, so that it stays alive while figures are drawn and its own stores stay as they are.
import { messageOf } from '../stores/notices'
import type { Answer, Question } from './client'
import { Composer } from './compose'
import { written } from './write'

let composer: Composer | undefined

async function answer({ request, plan, format }: Question): Promise<Answer> {
  if (request) composer = new Composer(request)
  if (!composer) throw new Error('There is no project to report.')
  const outline = (await composer.sections(plan)).map(({ id, title, items }) => ({
    id,
    title,
    items: items.map(({ id, title, usual, pin }) => ({ id, title, usual, pin })),
  }))
  return { outline, ...(await written(composer, plan, format)) }
}

onmessage = ({ data }: MessageEvent<Question>) =>
  answer(data).then(postMessage, (error) => postMessage({ failure: messageOf(error) }))
