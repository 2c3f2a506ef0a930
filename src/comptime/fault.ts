import type { Position } from '../source/source-file.ts';

export interface Frame {
  readonly name: string;
  readonly position: Position;
}

/** Why an evaluation gave no value. */
export interface Fault {
  kind: 'fault';
  /** What is `withheld` was not allowed to run, in an editor or after a `limit`. That is no error of its own. */
  cause: 'signal' | 'abort' | 'exit' | 'unavailable' | 'unrepresentable' | 'limit' | 'withheld';
  message: string;
  /** The exit status, for `exit`. */
  status: number;
  /** Innermost first. Frames of C libraries are left out. */
  frames: Frame[];
}

export function fault(cause: Fault['cause'], message: string, status = 1): Fault {
  return { kind: 'fault', cause, message, status, frames: [] };
}
