import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { insistNames, type LibraryNames, libraryNamesFor } from '../calls/names.js';
import { statOf } from '../modules/files.js';
import { isMode, type Mode, type Names, type ResolvedDeriveOptions } from '../options/options.js';
import { DERIVE_FLAGS, readDeriveFlags } from './derive-flags.js';

const HELP = `Usage: typeof-args strip|inline|derive [options] <files or folders>
       typeof-args audit [options] -- <command>

  strip                  remove the checks
  inline                 keep them, behind a fast path
  derive                 add checks, from declarations, JSDoc and TypeScript
  audit                  find where code and types disagree; see audit --help

One file is printed to standard output, unless you choose one of:
  --write                change the files in place
  --out-dir DIR          write a copy to DIR, with every file of each folder
  --check                write nothing, and exit with 1 if a file would change

Options:
  --source-map           add a source map to each changed file
  --name NAME[=TARGET]   another module name or global to look for; repeatable
  --verbose              say where and why each call or parameter was kept
  -h, --help             show this text
  -v, --version          show the version

For derive:
  --functions WHICH      public: what the package's users can call, by its declarations
                         exported (the default) or all: by each function's annotations
  --entry FILE[=TYPES]   for public, an entry file to use instead of package.json's; repeatable
  --on-error ACTION      throw (the default), warn, or the path of a module of the package,
                         whose default export gets each report
  --strict, --no-strict  how to read types, whatever tsconfig.json says
  --baseline FILE        leave unchecked what an audit has listed in FILE

The flags of insist-types, which imply strip and find insist as a global too:
  -i, --include PATH     as --write PATH
  -a, --argsAlias NAME   the name of insist.args
  -t, --ofTypeAlias NAME the name of insist.ofType

Exit codes: 0 done, 1 --check found a change, 2 wrong usage or a file failed.
`;

export interface Job {
  mode: Mode;
  deriveOptions: ResolvedDeriveOptions;
  paths: string[];
  output: 'stdout' | 'write' | 'check' | 'out-dir';
  outDir: string | undefined;
  sourceMap: boolean;
  verbose: boolean;
  libraryNames: LibraryNames;
}

const OPTIONS = {
  write: { type: 'boolean' },
  'out-dir': { type: 'string' },
  check: { type: 'boolean' },
  'source-map': { type: 'boolean' },
  verbose: { type: 'boolean' },
  name: { type: 'string', multiple: true },
  ...DERIVE_FLAGS,
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  include: { type: 'string', short: 'i', multiple: true },
  argsAlias: { type: 'string', short: 'a' },
  ofTypeAlias: { type: 'string', short: 't' },
} as const;

/** The flag is `NAME` or `NAME=TARGET`. */
function readNameFlag(flag: string): Names {
  const [name, target] = flag.split('=');
  return target === undefined ? [name] : { [name]: target };
}

function readVersion(): string {
  return (createRequire(import.meta.url)('../package.json') as { version: string }).version;
}

/** Gives the job, or the text that `--help` or `--version` prints. Throws on wrong usage. */
export function readArguments(args: string[]): Job | string {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return HELP;
  if (values.version) return `${readVersion()}\n`;

  const { include = [], argsAlias, ofTypeAlias, 'out-dir': outDir } = values;
  const isInsist = include.length > 0 || argsAlias !== undefined || ofTypeAlias !== undefined;
  const [first, ...others] = positionals;
  if (!isMode(first) && !isInsist) {
    throw new Error('The first argument must be "strip", "inline", "derive" or "audit".');
  }
  const paths = [...include, ...(isMode(first) ? others : positionals)];
  if (paths.length === 0) throw new Error('Name a file or a folder.');
  if (outDir === '') throw new Error('--out-dir needs a folder.');

  const outputs = (['write', 'out-dir', 'check'] as const).filter((flag) => values[flag]);
  if (outputs.length > 1) throw new Error('Choose one of --write, --out-dir and --check.');
  const output = outputs.at(0) ?? (include.length > 0 ? 'write' : 'stdout');

  const deriveFlag = Object.keys(values).find((flag) => flag in DERIVE_FLAGS);
  if (deriveFlag && first !== 'derive') throw new Error(`--${deriveFlag} is for derive.`);
  const deriveOptions = readDeriveFlags(values);
  if (output === 'stdout' && (paths.length > 1 || statOf(paths[0])?.isDirectory())) {
    throw new Error('Only one file can be printed. Add --write, --out-dir or --check.');
  }

  return {
    mode: isMode(first) ? first : 'strip',
    deriveOptions,
    paths,
    output,
    outDir,
    sourceMap: values['source-map'] ?? false,
    verbose: values.verbose ?? false,
    libraryNames: libraryNamesFor(
      isInsist ? insistNames({ args: argsAlias, ofType: ofTypeAlias }) : {},
      ...(values.name ?? []).map(readNameFlag),
    ),
  };
}
