/** `--watch`: builds again in this process, where the compiler is already warm, whenever an input changes. */

import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { makeScratchFolder, removeScratchFolder } from '../../system/scratch-folder.ts';
import { STOP_SIGNALS } from '../../system/signals.ts';
import { reportFailure } from '../failure.ts';
import type { Build, Launch, Outcome } from '../run-program.ts';
import type { Terminal } from '../terminal.ts';
import { RunningProgram } from './running-program.ts';
import { WatchedInputs } from './watched-inputs.ts';

/** Ends only by a signal. `success` is a word such as `built`. */
export async function watch(build: Build, success: string, terminal: Terminal): Promise<Outcome> {
  const interruption = new Interruption();
  const tell = (text: string) => terminal.printError(`[watch] ${text}\n`);
  let folder: string | null = null;
  const temporaryOutput = () => {
    folder ??= makeScratchFolder();
    return join(folder, 'program');
  };
  terminal.beforeWaiting = () => interruption.listen();
  try {
    while (!interruption.signal.aborted) {
      const inputs = new WatchedInputs(terminal.libraryRoot);
      terminal.inputs = inputs;
      interruption.stopListening();
      const start = performance.now();
      const result = attempt(() => build(temporaryOutput), terminal);
      const time = `${Math.round(performance.now() - start)} ms`;
      interruption.listen();
      // A signal that came while tests ran is handed out only now.
      await setImmediate();
      if (interruption.signal.aborted) break;
      tell(`${typeof result === 'number' && result !== 0 ? 'failed' : success} in ${time}; waiting for changes`);

      const program = typeof result === 'number' ? null : new RunningProgram(result.program, result.args, tell);
      await inputs.changed(interruption.signal);
      await program?.stop();
    }
    return interruption.signal.reason as NodeJS.Signals;
  } finally {
    if (folder !== null) removeScratchFolder(folder);
    interruption.stopListening();
  }
}

function attempt(build: () => number | Launch, terminal: Terminal): number | Launch {
  try {
    return build();
  } catch (error) {
    return reportFailure(error, terminal);
  }
}

/** A request to stop. While the compiler works nothing listens, so that even endless compile-time code dies of one. */
class Interruption {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private readonly receive = (name: NodeJS.Signals) => this.controller.abort(name);
  private isListening = false;

  listen(): void {
    if (!this.isListening) for (const name of STOP_SIGNALS) process.on(name, this.receive);
    this.isListening = true;
  }

  stopListening(): void {
    for (const name of STOP_SIGNALS) process.off(name, this.receive);
    this.isListening = false;
  }
}
