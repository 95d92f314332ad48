import { readUnpolluted } from '../../value/pollution.js';
import { setDisabled } from './checks.js';
import * as members from './members.js';

export type Insist<Extras = unknown> = typeof members &
  Extras & {
    /** Turns the assertions off or on for the whole program, and returns `insist`. */
    (options?: { isDisabled?: boolean }): Insist<Extras>;
  };

export function createInsist<Extras extends object>(extras: Extras): Insist<Extras> {
  function insist(options?: { isDisabled?: boolean }): Insist<Extras> {
    // insist-types compares loosely with `true`, so 1 and '1' count too.
    setDisabled(Number(readUnpolluted(options, 'isDisabled')) === 1);
    return complete;
  }
  const complete: Insist<Extras> = Object.assign(insist, members, extras);
  return complete;
}
