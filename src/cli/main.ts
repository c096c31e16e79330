/** The commands and their flags. Each command's code loads when it runs, so that help is quick. */
import { Command, CommanderError, Option } from 'commander';
import { causeOf, InputError, InputErrors } from '../input/errors.js';
import { TOOL_VERSION } from '../plan/tool-version.js';
import type { Scheduler } from '../run/scheduler.js';
import type { CompareFlags } from './commands/compare.js';
import type { InitFlags } from './commands/init.js';
import type { ReportFlags } from './commands/report.js';
import { badValue, refuseMissingValues } from './flag-values.js';
import type { WorkFlags } from './flags.js';
import { EXIT, handleClosedPipes, warn, withoutPasswords } from './terminal.js';
import type { TableFlags } from './commands/table.js';

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A command that can also declare the flags and help that several commands share. */
class CliCommand extends Command {
  override createCommand(name?: string): CliCommand {
    return new CliCommand(name);
  }

  specOptions(): this {
    return this.option('--seed <n>', "replace the spec's seed")
      .option('--scale <factor>', 'multiply the objects and keys of generated data')
      .option('--set <path=value>', 'replace a setting; may be repeated', collect);
  }

  formatOption(formats: readonly string[], help = 'what to print'): this {
    return this.addOption(new Option('--format <format>', help).choices(formats).default('table'));
  }

  jobsOption(): this {
    return this.option('--jobs <n>', 'builds to run at once (default: one for each core)');
  }

  examples(...lines: string[]): this {
    const commands = lines.map((line) => `  oodb-index ${line}`);
    return this.addHelpText('after', `\nExamples:\n${commands.join('\n')}`);
  }
}

function defineCommands(exit: (status: number) => void): Command {
  /** The action of a command that runs builds. */
  function working<Subject, Flags extends WorkFlags>(
    load: () => Promise<(subject: Subject, flags: Flags, scheduler: Scheduler) => Promise<number>>,
  ): (subject: Subject, flags: Flags) => Promise<void> {
    return async (subject, flags) => {
      const count = flags.jobs;
      if (count !== undefined && !/^[1-9]\d*$/.test(count))
        throw badValue('--jobs', count, 'a whole number from 1');
      const { withScheduler } = await import('../run/scheduler.js');
      const work = async (own: Scheduler): Promise<number> => (await load())(subject, flags, own);
      exit(await withScheduler(count === undefined ? undefined : Number(count), work));
    };
  }

  const program = new CliCommand('oodb-index')
    .description('Benchmark the indexes of object-oriented databases on a simulated paged disk.')
    .version(TOOL_VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => {
        write(withoutPasswords(text));
      },
    })
    .examples(
      "bench hcc-table-1       measure the hcC-tree paper's Table 1",
      'init staff.yaml         write a spec of your own',
      'bench staff.yaml        run it',
      'compare old results     see what changed between two runs',
    );

  program
    .command('bench')
    .description('run specs, print their tables and write their results')
    .argument('<spec...>', 'YAML or JSON files, or names of bundled experiments')
    .option('--out <dir>', 'the folder for results', 'results')
    .formatOption(['table', 'csv', 'json', 'markdown', 'latex'])
    .specOptions()
    .addOption(
      new Option('--seeds <n>', 'run seeds 1 to n, and give means with intervals').conflicts(
        'seed',
      ),
    )
    .option('--index <a,b>', 'run these indexes only: names, or paths of modules', collect)
    .jobsOption()
    .option('--postgres <url>', 'run "method: postgres" on this server, and not embedded')
    .option('--shard <i/n>', 'run one of n shares of the builds, for merge to join')
    .option('--resume', 'do only what an earlier run of the same spec has left')
    .option('--reuse', 'keep each build of the stored result whose inputs have not changed')
    .option('--audit', 'check every page write, and each index after each workload (slow)')
    .option(
      '--dry-run',
      'check the spec and list its builds and their memory, without running them',
    )
    .option('--operations-out <file>', 'write a CSV row for each operation')
    .option('--trace <file>', 'write a CSV row for each page reference')
    .option('--quiet', 'show no progress and no notes')
    .examples(
      'bench hcc-table-1 --scale 0.1 --format markdown',
      'bench staff.yaml --index ch-tree,hcc-tree --set storage.pageSize=8KiB',
      "bench staff.yaml --set 'sweep.storage.bufferPool=[0, 64, 512]'",
    )
    .action(working(async () => (await import('./commands/bench.js')).bench));

  program
    .command('explain')
    .description('show the pages that one operation touches in each index, and draw them')
    .argument('<spec>', 'a YAML or JSON file, or the name of a bundled experiment or example')
    .option('--workload <name>', 'the workload (default: the first that is not a build)')
    .option(
      '--operation <n>',
      'its operation, numbered as in --operations-out, or a run such as 1-16',
      '1',
    )
    .option(
      '--at <column=value>',
      'the point of a sweep (default: the first); may be repeated',
      collect,
    )
    .option('--index <a,b>', 'these indexes only', collect)
    .option('--out <file>', 'draw the pages, as an .html page to step through or an .svg')
    .formatOption(['table', 'json'])
    .specOptions()
    .jobsOption()
    .option('--quiet', 'show no progress and no notes')
    .examples(
      'explain tiny-hcc-tree --out pages.html',
      'explain staff.yaml --workload scans --at range=5% --operation 7',
    )
    .action(working(async () => (await import('./commands/explain.js')).explain));

  program
    .command('reproduce')
    .description("run the papers' experiments, and judge their claims")
    .argument('[name...]', 'papers or experiments (default: all)')
    .option('--out <dir>', 'the folder for the results and the ledger', 'results/papers')
    .option('--seeds <n>', 'run and judge on seeds 1 to n (default: run seed 1)')
    .addOption(new Option('--resume', 'do only what an earlier run has left').conflicts('check'))
    .option('--check', 'write nothing, and fail if anything differs from what is stored')
    .formatOption(['table', 'markdown'], 'what to print; markdown needs --check')
    .jobsOption()
    .option('--quiet', 'show no progress')
    .examples('reproduce cg', 'reproduce hcc-table-1 --seeds 5 --out mine', 'reproduce --check')
    .action(working(async () => (await import('./commands/reproduce.js')).reproduce));

  program
    .command('table')
    .description('print stored results as bench does')
    .argument('<results>', 'a folder of results, or one CSV')
    .option('--metric <a,b>', 'the columns to show', collect)
    .formatOption(['table', 'csv', 'json', 'markdown', 'latex'])
    .examples('table results', 'table results/staff.csv --metric disk_writes --format latex')
    .action(async (path: string, flags: TableFlags) => {
      (await import('./commands/table.js')).table(path, flags);
    });

  program
    .command('compare')
    .description('set result CSVs, or folders of them, against the first')
    .argument('<a>', 'the old results')
    .argument('<b...>', 'the new results, of one run or more')
    .addOption(
      new Option('--fail-on <what>', 'what gives status 1')
        .choices(['change', 'regression', 'never'])
        .default('change'),
    )
    .option('--tolerance <share>', 'the change to allow, such as 2%', '0')
    .option('--min-change <n>', "ignore a smaller change, in the metric's own units", '0')
    .formatOption(['table', 'markdown', 'csv', 'json'])
    .option('--metric <a,b>', 'compare these columns only', collect)
    .option('--all', 'show the figures within the tolerance too')
    .option('--html <file>', 'also write a page with charts of the runs')
    .examples(
      'compare old/staff.csv results/staff.csv',
      'compare old results --metric disk_reads --tolerance 2%',
      'compare old results --fail-on regression --format markdown',
    )
    .action(async (before: string, later: string[], flags: CompareFlags) => {
      exit(await (await import('./commands/compare.js')).compare([before, ...later], flags));
    });

  program
    .command('report')
    .description('draw results, as one self-contained page or as figures for LaTeX')
    .argument('<dir>', 'a folder of results, or one CSV')
    .option('--out <file>', 'an .html page, or pgfplots figures in a .tex file', 'report.html')
    .option('--metric <a,b>', 'the columns to draw', collect)
    .option('--svg <dir>', 'also write each chart as a file')
    .examples('report results/papers', 'report results --out staff.html --svg charts')
    .action(async (folder: string, flags: ReportFlags) => {
      await (await import('./commands/report.js')).report(folder, flags);
    });

  program
    .command('advise')
    .description("find the index, and its tuning, that costs a spec's workloads the least disk I/O")
    .argument('<spec>', 'a YAML or JSON file, or the name of a bundled experiment')
    .option(
      '--max-storage <limit>',
      'pages, a size such as 5MiB, or a multiple of the smallest index such as 1.5x',
    )
    .option('--all', 'also print the full ranking')
    .option('--out <file>', 'draw cost against storage, as an .svg or an .html page')
    .addOption(
      new Option('--for <engine>', 'only what it can build, confirmed on it').choices(['postgres']),
    )
    .option('--table <name>', "with --for: the table (default: table.name, or the data file's)")
    .option('--max-indexes <n>', 'with --for: the most indexes to propose (default: 16)')
    .option('--postgres <url>', 'with --for: confirm on this server, and not embedded')
    .addOption(
      new Option('--rank-by <measure>', 'with --for: what decides (default: time)').choices([
        'time',
        'buffers',
      ]),
    )
    .addOption(
      new Option('--may-change <what>', 'with --for: besides indexes (default: nothing)').choices([
        'nothing',
        'queries',
        'table',
      ]),
    )
    .option(
      '--concurrently',
      'with --for: a script for psql that builds indexes while writes go on',
    )
    .formatOption(['table', 'json', 'sql', 'undo-sql'], 'what to print; the SQL needs --for')
    .specOptions()
    .jobsOption()
    .option('--quiet', 'show no progress and no notes')
    .examples(
      'advise advice-example',
      'advise staff.yaml --max-storage 1.5x',
      'advise staff.yaml --for postgres --format sql > indexes.sql',
    )
    .action(working(async () => (await import('./commands/advise.js')).advise));

  program
    .command('merge')
    .description('join the shards of a run into its results')
    .argument('<dir...>', 'the folders that "bench --shard" wrote')
    .option('--out <dir>', 'the folder for results', 'results')
    .examples('merge shards', 'merge shard-1 shard-2 --out results')
    .action(async (folders: string[], flags: { out: string }) => {
      exit(await (await import('./commands/merge.js')).merge(folders, flags));
    });

  program
    .command('list')
    .description('list the indexes, and the bundled experiments and examples')
    .argument(
      '[what]',
      "only indexes, experiments or examples; or a paper's name, for its experiments",
    )
    .examples('list', 'list indexes', 'list cg')
    .action(async (what?: string) => {
      await (await import('./commands/list.js')).list(what);
    });

  program
    .command('init')
    .description('print a commented starter spec, or write it to a new file')
    .argument('[file]', 'where to write it')
    .option('--module', 'write an index of your own, and a spec that runs it (default: my-index)')
    .option('--kind <kind>', 'with --module: classes, paths, intervals or points')
    .addOption(
      new Option(
        '--postgres <url>',
        'write a spec and its data from a table on this server',
      ).conflicts('module'),
    )
    .option('--table <name>', 'with --postgres: the table or view to read')
    .option('--class <column>', "with --postgres: the column that holds each row's category")
    .option('--key <column>', 'with --postgres: the column that queries range over or sort by')
    .option('--id <column>', 'with --postgres: a unique column (default: the primary key)')
    .option('--hierarchy <table>', 'with --postgres: a table of categories, with parents or paths')
    .option('--separator <text>', "with --postgres: what parts a path's levels (default: guessed)")
    .option('--max-rows <n>', 'with --postgres: sample a table that has more (default: 200000)')
    .examples(
      'init staff.yaml',
      'init > staff.yaml',
      'init --module mine',
      'init --module mine.ts --kind intervals',
      'init products.yaml --postgres postgres:// --table products --class category --key price',
    )
    .action(async (file: string | undefined, flags: InitFlags) => {
      await (await import('./commands/init.js')).init(file, flags);
    });

  program
    .command('schema')
    .description("print the spec's JSON Schema")
    .examples('schema > spec.schema.json')
    .action(async () => {
      (await import('./commands/schema.js')).schema();
    });

  return program;
}

/** Returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  handleClosedPipes();
  let status: number = EXIT.success;
  try {
    const program = defineCommands((result) => (status = result));
    refuseMissingValues(program, args);
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    const { path } = error as NodeJS.ErrnoException;
    for (const line of error instanceof InputErrors ? error.lines : [causeOf(error)])
      warn(`error: ${path === undefined ? '' : `${path}: `}${line}`);
    return error instanceof InputError ? EXIT.badInput : EXIT.failure;
  }
}
