// Runs the audited command, and ends all of its processes when the audit is interrupted.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import spawn from 'cross-spawn';
import { projectError } from '../modules/project-error.js';
import { groupBy } from '../source/collections.js';

export interface CommandExit {
  exitCode: number | null;
  /** The signal that ended the command. */
  signal: NodeJS.Signals | null;
  /** The signal that the audit itself received. */
  interruption: NodeJS.Signals | undefined;
}

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * The delay before a signal is forwarded. A terminal sends Ctrl-C to every process itself, and a second one would make
 * a test runner skip its cleanup.
 */
const FORWARD_AFTER_MS = 500;
const KILL_AFTER_MS = 4000;
const POLL_MS = 50;

interface Process {
  id: number;
  parent: number;
  group: number;
}

/** The system's processes, without zombies. `undefined` where there is no `ps`. */
function listRunning(): Process[] | undefined {
  try {
    const columns = ['pid', 'ppid', 'pgid', 'stat'].flatMap((name) => ['-o', `${name}=`]);
    const table = execFileSync('ps', ['-A', ...columns], { encoding: 'utf8', stdio: 'pipe' });
    return [...table.matchAll(/^\s*(\d+)\s+(\d+)\s+(\d+)\s+[^Z\s]/gm)].map(([, id, parent, group]) => ({
      id: Number(id),
      parent: Number(parent),
      group: Number(group),
    }));
  } catch {
    return undefined;
  }
}

/** The running processes that are one of `roots` or stem from one. */
function processTreeOf(roots: number[]): number[] {
  const running = listRunning();
  if (!running) return roots.filter((id) => send(id, 0));
  const children = groupBy(running, ({ parent }) => parent);
  const tree = new Set(running.map(({ id }) => id).filter((id) => roots.includes(id)));
  for (const member of tree) for (const { id } of children.get(member) ?? []) tree.add(id);
  return [...tree];
}

/** Keeps the ids in our own process group. The id of an ended process may have been reused by an unrelated one. */
function inOwnGroup(ids: number[]): number[] {
  const groups = new Map(listRunning()?.map(({ id, group }) => [id, group]));
  return ids.filter(
    (id) => id !== process.pid && groups.has(id) && groups.get(id) === groups.get(process.pid),
  );
}

/** Sends a signal, and returns whether that succeeded. Signal 0 only tests whether the process exists. */
function send(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}

async function endProcessTree(roots: number[], signal: NodeJS.Signals): Promise<void> {
  let tree = roots;
  async function waitUpTo(milliseconds: number): Promise<void> {
    for (const end = Date.now() + milliseconds; tree.length > 0 && Date.now() < end; await sleep(POLL_MS)) {
      tree = processTreeOf(tree);
    }
  }
  await waitUpTo(FORWARD_AFTER_MS);
  for (const id of tree) send(id, signal);
  await waitUpTo(KILL_AFTER_MS);
  for (const id of tree) send(id, 'SIGKILL');
}

/**
 * Runs the command without a shell, and rejects if it cannot be started. `listKnown` gives the ids of further processes
 * to end on an interruption, which the process tree misses once their parents have ended.
 */
export async function runCommand(
  [name, ...args]: string[],
  env: NodeJS.ProcessEnv,
  listKnown: () => number[],
): Promise<CommandExit> {
  let interruption: NodeJS.Signals | undefined;
  let ending: Promise<void> | undefined;
  // The listeners are never removed, so that a second Ctrl-C does not cut the report short.
  for (const signal of INTERRUPTIONS) {
    process.on(signal, () => {
      interruption ??= signal;
      if (isRunning) ending ??= endProcessTree([child.pid!, ...inOwnGroup(listKnown())], signal);
    });
  }
  const child = spawn(name, args, { env, stdio: 'inherit' });
  let isRunning = child.pid !== undefined;
  await once(child, 'exit').catch(({ code, message }: NodeJS.ErrnoException) => {
    throw projectError(
      name,
      code === 'ENOENT' ? 'There is no such command.' : `It cannot be run: ${message}.`,
    );
  });
  isRunning = false;
  await ending;
  return { exitCode: child.exitCode, signal: child.signalCode, interruption };
}
