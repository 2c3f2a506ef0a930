/** Takes note of what a build depends on, for `--watch` and `--depfile`, and so that no output replaces it. */
export interface Inputs {
  /**
   * A file that is about to be read or looked for, whether it exists or not, or a folder that is searched for sources
   * at any depth. A relative path starts at the working directory.
   */
  add(path: string): void;
}

export const UNRECORDED_INPUTS: Inputs = { add() {} };
