// Merges the journals of an audit.
import type { AuditedParameter } from '../options/results.js';
import { getOrCompute } from '../source/collections.js';
import {
  areJournalsComplete,
  type AuditedFile,
  type Caller,
  type Integration,
  readJournals,
  type Received,
} from './journal.js';

export interface ReceivedKind extends Received {
  count: number;
  caller: Caller | null;
}

/** An annotation that a call has contradicted. */
export interface Finding extends AuditedParameter {
  /** The most frequent first. */
  received: ReceivedKind[];
}

export interface AuditResults {
  /** In the order of their annotations. */
  findings: Finding[];
  /** Those of the files that were loaded. */
  parameters: AuditedParameter[];
  /** The `id` of each of them whose function was called. */
  reachedIds: Set<string>;
  /** Of parameters, as `derive` counts them. */
  counts: { checked: number; reached: number; contradicted: number };
  /** Those that were loaded, in the order of their paths. */
  files: AuditedFile[];
  /** The main script of each process. */
  programs: string[];
  integrations: Set<Integration>;
  /** False where a process could not write all that it saw. */
  isComplete: boolean;
}

/** It is the same in every locale. */
export const compareText = (first: string, second: string): number =>
  Number(first > second) - Number(first < second);

const comparePlaces = (first: Caller, second: Caller): number =>
  compareText(first.file, second.file) || first.line - second.line || first.column - second.column;

const keyOf = ({ type, path, expected, remark }: Received): string =>
  JSON.stringify([path, type, remark, expected]);

/** Processes run in no fixed order, so of their first callers, the one in the first file stands for all. */
function addKind(kinds: Map<string, ReceivedKind>, kind: ReceivedKind): void {
  const sum = getOrCompute(kinds, keyOf(kind), () => ({ ...kind, count: 0 }));
  sum.count += kind.count;
  if (kind.caller && (!sum.caller || comparePlaces(kind.caller, sum.caller) < 0)) sum.caller = kind.caller;
}

export function readResults(folder: string): AuditResults {
  const parameters = new Map<string, AuditedParameter>();
  const kindsById = new Map<string, Map<string, ReceivedKind>>();
  const files = new Map<string, AuditedFile>();
  const reached = new Set<string>();
  const programs = new Set<string>();
  const integrations = new Set<Integration>();

  for (const journal of readJournals(folder)) {
    const failures = new Map<number, { id: string; kind: ReceivedKind }>();
    for (const entry of journal) {
      switch (entry.event) {
        case 'start':
          programs.add(entry.program);
          break;
        case 'integration':
          integrations.add(entry.integration);
          break;
        case 'file':
          files.set(entry.path, entry);
          for (const parameter of entry.parameters) parameters.set(parameter.id, parameter);
          break;
        case 'reached':
          reached.add(entry.id);
          break;
        case 'failure':
          failures.set(entry.kind, {
            id: entry.id,
            kind: { ...entry.received, count: 1, caller: entry.caller },
          });
          break;
        case 'count':
          failures.get(entry.kind)!.kind.count = entry.count;
      }
    }
    for (const { id, kind } of failures.values()) {
      addKind(
        getOrCompute(kindsById, id, () => new Map()),
        kind,
      );
    }
  }

  const findings = [...parameters.values()]
    .filter(({ id }) => kindsById.has(id))
    .map((parameter) => ({
      ...parameter,
      received: [...kindsById.get(parameter.id)!.values()].sort(
        (first, second) => second.count - first.count || compareText(keyOf(first), keyOf(second)),
      ),
    }))
    .sort((first, second) => comparePlaces(first, second) || compareText(first.id, second.id));
  const countOf = (ids: Iterable<string>): number =>
    new Set([...ids].flatMap((id) => parameters.get(id)?.firstId ?? [])).size;
  return {
    findings,
    parameters: [...parameters.values()],
    reachedIds: reached,
    counts: {
      checked: countOf(parameters.keys()),
      reached: countOf(reached),
      contradicted: countOf(kindsById.keys()),
    },
    files: [...files.values()].sort((first, second) => compareText(first.path, second.path)),
    programs: [...programs],
    integrations,
    isComplete: areJournalsComplete(folder) && findings.length === kindsById.size,
  };
}
