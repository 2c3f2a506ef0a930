export interface TestSettings {
  /** `quiet` lists only failures. The last two are the forms of BL's own compiler. */
  report: 'plain' | 'quiet' | 'blc' | 'blc without summary';
  /** Shows what passing cases print, too. */
  showsAllOutput: boolean;
  showsProgress: boolean;
  /** If there are any, only the cases in these files run. They are real paths. */
  files: string[];
  /** The cases' working directory, if it is not the runner's. */
  folder: string | null;
  /** If there are any, only the cases that have one of these names run. */
  names: string[];
  /** Only the cases whose names contain it run. */
  filter: string;
  sortsByName: boolean;
  /**
   * With one job, a case runs in the process of the one before it, unless that one ended it. BL's tests expect this.
   */
  sharesGlobals: boolean;
  /** Runs nothing. The cases that do not compile count as failed. */
  onlyBuilds: boolean;
  /** For each case. */
  timeLimitSeconds: number;
  /**
   * How many cases run at once. The languages' own runners take one at a time, and tests that share a file rely on it.
   */
  jobs: number;
}

export function defaultTestSettings(): TestSettings {
  return {
    report: 'plain',
    showsAllOutput: true,
    showsProgress: false,
    files: [],
    folder: null,
    names: [],
    filter: '',
    sortsByName: false,
    sharesGlobals: false,
    onlyBuilds: false,
    timeLimitSeconds: 60,
    jobs: 1,
  };
}

export function blcTestSettings(): TestSettings {
  return { ...defaultTestSettings(), report: 'blc', sharesGlobals: true };
}

export function selects({ names, filter }: TestSettings, name: string): boolean {
  return (names.length === 0 || names.includes(name)) && name.includes(filter);
}
