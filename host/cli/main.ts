import { Command, CommanderError, Option } from 'commander'
import { InputError } from '../../core/common/problems'
import { version } from '../build'
import { messageOf } from '../errors'
import { exitAs } from './status'
import { tell, tellProblems } from './terminal'

const JSON_HELP = 'print only JSON, with every digit'

const vade = new Command('vade')
  .description('Solve, sweep and reduce engineering models.')
  .version(version)
  .addHelpText('after', '\nExit status: 0 done, 1 a study failed or did not converge, 2 bad input.')
  .exitOverride()

function solvingCommand(name: string): Command {
  const collect = (setting: string, earlier: string[] = []): string[] => [...earlier, setting]
  return vade
    .command(name)
    .argument('<file>', 'a case (.json) or a project (.vade)')
    .option('--set <name=value>', 'give a parameter another value, as in "L=1.2 m"; may be repeated', collect)
    .option('--allow-outside', 'read the files that a case names outside its own folder')
    .option('--jobs <count>', 'solve this many runs at once (default: one on each core, or 32 on Slurm)')
    .option('--no-cache', 'neither reuse nor keep the runs of sweeps and vademecums')
    .addOption(new Option('--on <place>', 'where those runs are solved').choices(['local', 'slurm']))
    .option('--shared <folder>', "for Slurm: a folder that the compute nodes see (default: the cache's)")
    .option('--sbatch <option>', 'for Slurm: as in --sbatch=--partition=short; may be repeated', collect)
}

// Each command loads its own code, so that none waits for the others'.
solvingCommand('run')
  .description('run one study, or all')
  .option('--study <name>', 'the study to run, with those that it depends on')
  .option('--json', JSON_HELP)
  .action(async (file, flags) => (await import('./run')).runCommand(file, flags))

solvingCommand('export')
  .description("write a study's result or a report to a file, running what is needed")
  .option(
    '--study <name>',
    'the study to write; optional for a report; not for a .vdm or .pxdmf file, which is converted',
  )
  .requiredOption(
    '--out <file>',
    'its extension chooses the format, such as .pdf, .vdm, .html, .c, .py, .pxdmf, .csv or .json',
  )
  .option('--report', 'write a report as .html; a .pdf is always one')
  .option('--no-run', 'for a report: solve nothing, and mark what is outdated or not solved')
  .option('--table <title>', "for .csv and .xlsx: one of the window's tables, such as Verdicts")
  .option('--no-source', 'leave the case and its data out of a .vdm or an .html page')
  .action(async (file, flags) => (await import('./export')).exportCommand(file, flags))

solvingCommand('track')
  .description('estimate a drifting parameter as readings arrive, and print a line of JSON for each estimate')
  .option('--study <name>', 'the track study, where there are several')
  .option('--follow <file>', 'follow a file that grows, until interrupted (default: read standard input)')
  .addOption(
    new Option('--replay <speed>', 'replay the study\'s record at this many times its speed, or "max"').conflicts(
      'follow',
    ),
  )
  .action(async (file, flags) => (await import('./track')).trackCommand(file, flags))

vade
  .command('eval')
  .description('evaluate a vademecum at each row of a table')
  .argument('<file>', 'a vademecum (.vdm)')
  .requiredOption('--points <table>', 'a CSV file with a column for each parameter, headed as in "L [mm]"')
  .option('--json', JSON_HELP)
  .action(async (file, flags) => (await import('./eval')).evalCommand(file, flags))

vade
  .command('inspect')
  .description('say what is read in a file')
  .argument('<file>', 'a table, mesh, drawing, case, project or vademecum')
  .option('--json', JSON_HELP)
  .action(async (file, flags) => (await import('./inspect')).inspectCommand(file, flags))

vade
  .command('open')
  .description('open the application')
  .argument('[file]', 'a project, a case or a vademecum')
  .option('--browser', 'use a browser even where Electron is installed')
  .action(async (file, flags) => (await import('./open')).openCommand(file, flags))

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error)
})

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode) exitAs('badInput')
  } else if (error instanceof InputError) {
    tellProblems(error.problems)
    exitAs('badInput')
  } else {
    tell(`error: ${messageOf(error)}`)
    exitAs('failed')
  }
}

vade.parseAsync().catch(fail)
