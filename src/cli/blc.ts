import { basename } from 'node:path';
import { build } from '../driver/build.ts';
import { runBuildScript } from '../driver/build-script.ts';
import { writeDocumentation } from '../driver/documentation.ts';
import { createProject } from '../driver/new-project.ts';
import { defaultRequest } from '../driver/request.ts';
import { didYouMean } from '../front/shared/wording.ts';
import { BuildError } from '../source/diagnostic.ts';
import { BLC_FLAGS, type Flag, type Invocation } from './blc-flags.ts';
import { buildAndRun, type Outcome } from './run-program.ts';
import type { Terminal } from './terminal.ts';

/** The command line of BL's own compiler. Its single-dash words and forwarded tails are beyond commander. */
export function blc(args: string[], terminal: Terminal): Outcome | Promise<Outcome> {
  const { request, action, rest, documentationFolder, hasMinimalTestReport } = parse(args, terminal);
  if (hasMinimalTestReport && request.tests !== null) request.tests.report = 'blc without summary';
  if (typeof action === 'function') {
    terminal.print(`${action()}\n`);
    return 0;
  }
  if (action === 'script') return runBuildScript(request, rest, terminal);
  if (action === 'init') return createProject(rest[0] ?? request.files[0] ?? basename(process.cwd()), terminal);
  if (action === 'run' && rest.length > 0) {
    return buildAndRun({ ...request, files: [...request.files, rest[0]], scriptArguments: rest }, rest, terminal);
  }
  if (request.files.length === 0) throw new BuildError('no source file was given', "'blc --help' shows the usage");
  return action === 'document' ? writeDocumentation(request, documentationFolder, terminal) : build(request, terminal);
}

function parse(args: readonly string[], terminal: Terminal): Invocation {
  const invocation: Invocation = {
    terminal,
    request: defaultRequest(),
    action: 'build',
    rest: [],
    documentationFolder: 'out',
    hasMinimalTestReport: false,
  };
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (!argument.startsWith('-')) {
      invocation.request.files.push(argument);
      continue;
    }
    const [name, ...joined] = argument.split('=');
    const flag = findFlag(name);
    const isSeparate = flag.value !== undefined && joined.length === 0;
    const value = isSeparate ? (args[++index] ?? '') : joined.join('=');
    validate(name, flag, value);
    flag.apply(invocation, value);
    if (flag.takesRest) return { ...invocation, rest: args.slice(index + 1) };
  }
  return invocation;
}

function findFlag(name: string): Flag {
  const flag = BLC_FLAGS.get(name);
  if (flag !== undefined) return flag;
  throw new BuildError(`unknown option '${name}'`, didYouMean(name, BLC_FLAGS.keys()) ?? "'blc --help' lists them");
}

function validate(name: string, { value: expected }: Flag, value: string): void {
  if (expected === undefined) {
    if (value !== '') throw new BuildError(`'${name}' takes no value`);
  } else if (Array.isArray(expected)) {
    if (!expected.includes(value))
      throw new BuildError(`'${name}' takes one of ${expected.join(', ')}; not '${value}'`);
  } else if (value === '' || (expected === 'N' && !/^-?\d+$/.test(value))) {
    throw new BuildError(`'${name}' needs a value: ${name}=<${expected}>`);
  }
}
