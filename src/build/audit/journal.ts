// A journal is the file in which one thread of an audit records its events. Each event is written at once, as a line of
// JSON, so that none is lost if the thread crashes or is killed.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import type { AuditedParameter } from '../options/results.js';
import type { Position } from '../source/positions.js';

// These functions are captured now, since the program's tests may mock them.
const { openSync, readdirSync, readFileSync, writeFileSync, writeSync } = fs;
const { stringify } = JSON;

export interface Caller extends Position {
  file: string;
}

/** One kind of wrong argument. `type` is `null` in the entry that sums up the kinds past the recorder's limit. */
export interface Received {
  type: string | null;
  /** From the argument to the wrong value, as in `.items[].id`. */
  path: string;
  /** The type that is declared at that path. */
  expected: string;
  remark: string | null;
}

export interface AuditedFile {
  path: string;
  parameters: AuditedParameter[];
  doesNotParse: boolean;
  hasLostFunctions: boolean;
}

/** The tool that adds the checks to a thread's files. */
export type Integration = 'register' | 'jest' | 'vite';

export type JournalEvent =
  | ({ event: 'file' } & AuditedFile)
  /** `program` is the main script of the process. */
  | { event: 'start'; program: string; integration: Integration }
  | { event: 'reached'; id: string }
  /** The first failure of its kind. `kindId` is unique across all journals. */
  | { event: 'failure'; kindId: string; id: string; received: Received; caller: Caller | null }
  | { event: 'count'; kindId: string; count: number };

export type EventOf<Name> = Extract<JournalEvent, { event: Name }>;

const EXTENSION = '.jsonl';

/** A file of this name means that events were lost. It is empty, so that even a full disk may have room for it. */
const LOSS_FILE = 'incomplete';

const STANDARD_ERROR = 2;

export class Journal {
  readonly id = `${process.pid}-${randomUUID()}`;
  readonly #files = new Set<string>();
  #descriptor: number | undefined;

  constructor(readonly folder: string) {
    try {
      this.#descriptor = openSync(join(folder, this.id + EXTENSION), 'ax', 0o600);
    } catch (error) {
      // A missing folder is no error: a server may start processes long after its audit is over.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.#giveUp(error);
    }
  }

  add(event: JournalEvent): void {
    if (this.#descriptor === undefined) return;
    try {
      const line = Buffer.from(`${stringify(event)}\n`);
      for (let done = 0; done < line.length;) done += writeSync(this.#descriptor, line, done);
    } catch (error) {
      // The program's own stack has overflowed, which is no failure of the journal.
      if (error instanceof RangeError) throw error;
      this.#giveUp(error);
    }
  }

  addFile(
    path: string,
    { parameters = [], doesNotParse = false, hasLostFunctions = false }: Partial<AuditedFile>,
  ): void {
    const key = `${path} ${parameters.map(({ id }) => id)}`;
    if (!this.#files.has(key)) this.add({ event: 'file', path, parameters, doesNotParse, hasLostFunctions });
    this.#files.add(key);
  }

  #giveUp(error: unknown): void {
    this.#descriptor = undefined;
    try {
      writeSync(
        STANDARD_ERROR,
        `typeof-args: A process cannot record its findings. ${(error as Error).message}\n`,
      );
      writeFileSync(join(this.folder, LOSS_FILE), '');
    } catch {
      // With standard error or the folder unwritable, the loss cannot be reported.
    }
  }
}

/** The events of all journals in a folder. A process that was killed may have left half a line. */
export function* readJournals(folder: string): Generator<JournalEvent> {
  for (const name of readdirSync(folder).filter((each) => each.endsWith(EXTENSION))) {
    const lines = readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1);
    yield* lines.map((line) => JSON.parse(line) as JournalEvent);
  }
}

export const areJournalsComplete = (folder: string): boolean => !readdirSync(folder).includes(LOSS_FILE);

/** The ids of the processes that have a journal. */
export const listProcesses = (folder: string): number[] => readdirSync(folder).map((name) => parseInt(name));
