/** Release builds that are fitted to this machine: to its instructions, or to a training run on it. */
import type { Optimization, Tuning } from '../../link/tuning.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Compilation } from '../compilation.ts';
import { runnable } from './linking.ts';

export function tuningForHost(compilation: Compilation, optimize: Optimization): Tuning {
  const { request, target, host } = compilation;
  const { isNative, trainingArguments } = request;
  if (target.cross !== null) {
    const build = trainingArguments === null ? 'a native build' : 'a profile-guided build';
    throw new BuildError(`${build} is only for this machine, not for ${target.name}`);
  }
  if (trainingArguments === null) return { optimize, isNative };
  if (request.kind !== 'executable')
    throw new BuildError('a profile-guided build needs a program to run, not a library');

  const train: Tuning['train'] = (linked, additions) => {
    const { command, environment } = runnable(compilation, linked);
    const program = { command, environment: { ...environment, ...additions } };
    const status = host.run(program, [request.output, ...trainingArguments]);
    if (status === 0) return;
    throw new BuildError(`the training run ended with status ${status}`, "give it arguments that work, after '--'");
  };
  return { optimize, isNative, train };
}
