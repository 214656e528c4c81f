import { spawnSync } from 'node:child_process'
import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { projectRoot } from '../../host/build'
import { readBytes } from '../../host/files/disk'
import { folderWith } from '../host/folder'

test.skipIf(process.platform !== 'linux')(
  'readers and studies refuse past their limits, in 1.5 GB and a minute',
  () => {
    const capped = `ulimit -d ${1.5 * 2 ** 20} && ulimit -t 60 && exec "$@"`
    const program = [process.execPath, '--max-old-space-size=512', '--import', 'tsx', 'test/limits/past-limits.ts']
    const { stdout, stderr } = spawnSync('sh', ['-c', capped, 'sh', ...program], { cwd: projectRoot, encoding: 'utf8' })
    const ends = stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []))
    expect(ends.pop()?.what, stderr).toBe('the end')
    const isRefused = ({ name, message, expected }) => name === 'InputError' && new RegExp(expected).test(message)
    expect(ends.filter((end) => !isRefused(end))).toEqual([])
  },
)

test('a file past the limit is refused unread', async () => {
  const path = join(folderWith({ 'a.csv': '' }), 'a.csv')
  truncateSync(path, 2 ** 30 + 1)
  await expect(readBytes(path)).rejects.toThrow(/larger than 1024 MB/)
})
