// Merges the journals of an audit.
import type { Baseline } from '../derive/baseline.js';
import type { AuditedParameter } from '../options/results.js';
import { getOrCompute, groupBy } from '../source/collections.js';
import type { CommandExit } from './child.js';
import {
  areJournalsComplete,
  type AuditedFile,
  type Caller,
  type EventOf,
  type JournalEvent,
  readJournals,
  type Received,
} from './journal.js';

export interface ReceivedKind extends Received {
  count: number;
  caller: Caller | null;
}

/** An annotation that a call has contradicted. */
export interface Finding extends AuditedParameter {
  /** Whether the baseline lists it. */
  known: boolean;
  /** The most frequent first. */
  received: ReceivedKind[];
}

export interface AuditResults extends CommandExit {
  /** In the order of their annotations. */
  findings: Finding[];
  /** The checked parameters of the files that were loaded. */
  parameters: AuditedParameter[];
  /** The `id` of each parameter whose function was called. */
  reachedIds: Set<string>;
  /**
   * How many parameters got a check, had their function called, and received a wrong argument. As in `derive`, those at
   * one position in a function's overloads count once.
   */
  counts: { checked: number; reached: number; contradicted: number };
  /** The files that were loaded, sorted by path. */
  files: AuditedFile[];
  starts: EventOf<'start'>[];
  /** Why findings may be missing. `undefined` for a run that went well. */
  whyIncomplete: string | undefined;
}

/** Unlike `localeCompare`, this gives the same order in every locale. */
export const compareText = (first: string, second: string): number =>
  Number(first > second) - Number(first < second);

const comparePlaces = (first: Caller, second: Caller): number =>
  compareText(first.file, second.file) || first.line - second.line || first.column - second.column;

const keyOf = ({ type, path, expected, remark }: Received): string =>
  JSON.stringify([path, type, remark, expected]);

/**
 * Sums each kind of failure over all processes. They run in no fixed order, so the caller that is kept is the one whose
 * place sorts first.
 */
function mergeKinds(failures: EventOf<'failure'>[], counts: Map<string, number>): ReceivedKind[] {
  const kinds = new Map<string, ReceivedKind>();
  for (const { kindId, received, caller } of failures) {
    const kind = getOrCompute(kinds, keyOf(received), () => ({ ...received, count: 0, caller }));
    kind.count += counts.get(kindId) ?? 1;
    if (caller && (!kind.caller || comparePlaces(caller, kind.caller) < 0)) kind.caller = caller;
  }
  return [...kinds.values()].sort(
    (first, second) => second.count - first.count || compareText(keyOf(first), keyOf(second)),
  );
}

function describeEnding(
  { exitCode, signal, interruption }: CommandExit,
  isRecorded: boolean,
): string | undefined {
  if (interruption) return 'The audit was interrupted.';
  if (signal) return `The command was ended by ${signal}.`;
  if (exitCode !== 0) return `The command failed with exit code ${exitCode}.`;
  return isRecorded ? undefined : 'A process could not record all that it found.';
}

export function readResults(folder: string, exit: CommandExit, baseline?: Baseline): AuditResults {
  const events = groupBy(readJournals(folder), ({ event }) => event);
  const eventsOf = <Name extends JournalEvent['event']>(name: Name): EventOf<Name>[] =>
    (events.get(name) ?? []) as EventOf<Name>[];
  const files = new Map(eventsOf('file').map((file) => [file.path, file]));
  const parameters = new Map(
    eventsOf('file').flatMap((file) => file.parameters.map((each) => [each.id, each])),
  );
  const reachedIds = new Set(eventsOf('reached').map(({ id }) => id));
  const failuresById = groupBy(eventsOf('failure'), ({ id }) => id);
  const latestCounts = new Map(eventsOf('count').map(({ kindId, count }) => [kindId, count]));

  const findings = [...parameters.values()]
    .filter(({ id }) => failuresById.has(id))
    .map((parameter) => ({
      ...parameter,
      known: baseline?.find(parameter.file, parameter) !== undefined,
      received: mergeKinds(failuresById.get(parameter.id)!, latestCounts),
    }))
    .sort((first, second) => comparePlaces(first, second) || compareText(first.id, second.id));
  const countOf = (ids: Iterable<string>): number =>
    new Set([...ids].flatMap((id) => parameters.get(id)?.firstId ?? [])).size;
  return {
    ...exit,
    findings,
    parameters: [...parameters.values()],
    reachedIds,
    counts: {
      checked: countOf(parameters.keys()),
      reached: countOf(reachedIds),
      contradicted: countOf(failuresById.keys()),
    },
    files: [...files.values()].sort((first, second) => compareText(first.path, second.path)),
    starts: eventsOf('start'),
    whyIncomplete: describeEnding(exit, areJournalsComplete(folder) && findings.length === failuresById.size),
  };
}
