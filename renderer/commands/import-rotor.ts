import { ProblemList } from '../../core/common/problems'
import { formatQuantity } from '../../core/expr/display'
import { ask } from '../dialogs/ask'
import { counted } from '../document/names'
import { pickFile } from '../stores/files'
import { start } from './file-actions'

/** Starts a project from a rotor of ROSS, after saying what it holds and what is left out. */
export async function importRotor(): Promise<void> {
  const picked = await pickFile([{ name: 'ROSS rotor', extensions: ['toml', 'json'] }])
  if (!picked) return
  const { readRoss } = await import('../../core/formats/ross')
  const faults = new ProblemList()
  const rotor = faults.attempt(() => readRoss(picked.bytes, picked.name))
  if (!rotor) {
    await ask({ title: `${picked.name} cannot be imported`, text: faults.errors[0].message, answers: ['OK'] })
    return
  }
  const { facts, notes, document } = rotor
  const counts = { 'shaft element': facts.shaftElements, disc: facts.discs, bearing: facts.bearings, seal: facts.seals }
  const parts = Object.entries(counts).map(([noun, count]) => counted(count, noun))
  const size = `${formatQuantity(facts.length, 'length', document.units)} long, ${formatQuantity(facts.mass, 'mass', document.units, 5)}`
  const answer = await ask({
    title: `Import ${picked.name}`,
    text: `${parts.join(', ')}; ${size}. ${notes.length ? 'The project’s notes will keep these remarks:' : 'Nothing is left out.'}`,
    lines: notes.length ? notes : undefined,
    answers: ['Cancel', 'Import'],
  })
  if (answer === 'Import') await start({ document, files: {} })
}
