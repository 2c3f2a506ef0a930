/** What to make of a program, whichever back end makes it. */
export interface LinkRequest {
  readonly kind: 'executable' | 'shared-library';
  /** Absolute. It is written whole or not at all. */
  readonly output: string;
  /** Names as for `-l`, or paths. The C and maths libraries are always linked. */
  readonly libraries: readonly string[];
  /** Absolute; searched before the system's folders. */
  readonly libraryPaths: readonly string[];
  /** Absolute; where the output looks for shared libraries when it runs. */
  readonly runPaths: readonly string[];
  /** Passed to the system's linker as they are, one argument each. */
  readonly linkerOptions: readonly string[];
  readonly debugInfo: boolean;
}
