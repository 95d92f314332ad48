// The recorder, which an audit's checks call instead of throwing. Its memory grows with the number of annotations, and
// not with the number of calls.
import type { RecordedFailure, Recorder } from '../derive/output/support/recording.js';
import { accessSource } from '../source/literals.js';
import { getOrCompute } from '../source/collections.js';
import { findCaller } from './caller.js';
import type { Journal, Received } from './journal.js';

/**
 * Limits on the kinds of failure for one annotation, and on the steps in a path. A recursive type has endless paths,
 * and a program may make endless classes.
 */
const MAX_KINDS = 20;
const MAX_STEPS = 12;

/** Up to this count, each failure is written. Past it, the count is written when it has grown by 1%, and at exit. */
const EXACT_COUNT = 1000;

const FURTHER_KINDS: Received = { type: null, path: '', expected: '', remark: null };

interface Counter {
  kindId: string;
  count: number;
  written: number;
}

/** An index or a record's key comes as a number, and is shown as `[]` so that no data of the user's is recorded. */
function pathText(path: RecordedFailure['path']): string {
  const steps = path.slice(0, MAX_STEPS).map((key) => (typeof key === 'number' ? '[]' : accessSource(key)));
  return steps.join('') + (path.length > MAX_STEPS ? '…' : '');
}

export function createRecorder(journal: Journal): Recorder {
  const reached = new Set<string>();
  const countersById = new Map<string, Map<string, Counter>>();
  const counters: Counter[] = [];

  function writeCount(counter: Counter): void {
    if (counter.written < counter.count) {
      journal.add({ event: 'count', kindId: counter.kindId, count: counter.count });
    }
    counter.written = counter.count;
  }

  let isExiting = false;
  process.on('exit', () => {
    isExiting = true;
    counters.forEach(writeCount);
  });

  return {
    markReached(id) {
      if (reached.has(id)) return;
      journal.add({ event: 'reached', id });
      reached.add(id);
    },
    fail(id, { type, path, expected, remark }, boundary, RealmError) {
      const kinds = getOrCompute(countersById, id, () => new Map<string, Counter>());
      const received: Received = { type, path: pathText(path), expected, remark: remark || null };
      const key = `${type} ${received.path} ${received.remark} ${expected}`;
      const hasRoom = kinds.size < MAX_KINDS || kinds.has(key);
      const counter = getOrCompute(kinds, hasRoom ? key : '', () => {
        const kindId = `${journal.id}-${counters.length}`;
        const caller = findCaller(boundary, RealmError);
        journal.add({ event: 'failure', kindId, id, received: hasRoom ? received : FURTHER_KINDS, caller });
        const added = { kindId, count: 0, written: 1 };
        counters.push(added);
        return added;
      });
      counter.count++;
      if (isExiting || counter.count <= EXACT_COUNT || counter.count >= counter.written * 1.01) {
        writeCount(counter);
      }
    },
  };
}
