#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { InputError } from '../../core/common/problems'
import { version } from '../build'
import { messageOf } from '../errors'

// Each command loads its own code, so that none waits for the others'.
const vade = new Command('vade')
  .description('Solve, sweep and reduce engineering models.')
  .version(version)
  .exitOverride()

vade
  .command('open')
  .description('open the application')
  .argument('[file]', 'a project, a case or a vademecum')
  .option('--browser', 'use a browser even where Electron is installed')
  .action(async (file, options) => (await import('./open')).openCommand(file, options))

try {
  await vade.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && 2
  else {
    console.error(messageOf(error))
    process.exitCode = error instanceof InputError ? 2 : 1
  }
}
