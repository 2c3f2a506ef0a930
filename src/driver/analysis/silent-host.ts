import { defaultPreferences, type Host } from '../host.ts';

/** For a compilation whose diagnostics are read from it, and which has nothing to print or to run. */
export function silentHost(libraryRoot: string): Host {
  const ignore = () => {};
  const refuse = (): never => {
    throw new Error('an analysis runs no programs');
  };
  return {
    // The server keeps the time of compile-time code itself, from outside the confined process.
    preferences: { ...defaultPreferences(), comptimeSeconds: 0 },
    libraryRoot,
    showsColor: false,
    report: ignore,
    warn: ignore,
    print: ignore,
    run: refuse,
    runJobs: refuse,
  };
}
