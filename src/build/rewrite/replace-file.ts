import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const isTemporary = (name: string): boolean => /^\.typeof-args-[\da-f-]{36}\.tmp$/.test(name);

/** Replaces a file in one step, so that an interrupted run leaves the old or the new, and never a part. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  const temporary = join(dirname(path), `.typeof-args-${randomUUID()}.tmp`);
  try {
    write(temporary);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
