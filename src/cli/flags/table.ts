/** The command lines of the languages' own compilers. Their single-dash words and tails are beyond commander. */
import type { Preferences } from '../../driver/host.ts';
import { didYouMean } from '../../front/shared/wording.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Terminal } from '../terminal.ts';

export interface Flag<Invocation> {
  /** Empty for a flag that the usage leaves out. */
  readonly help: string;
  /** Its choices, or a placeholder. `N` stands for an integer, `COUNT` for a positive one, `SECONDS` for a time. */
  readonly value?: readonly string[] | string;
  readonly takesRest?: boolean;
  apply(invocation: Invocation, value: string): unknown;
}

/** A key lists a flag's spellings: `-o, --out`. */
export type FlagTable<Invocation> = Readonly<Record<string, Flag<Invocation>>>;

export interface ParsedArguments {
  readonly operands: string[];
  /** What follows a flag that takes the rest of the command line. */
  readonly rest: string[];
}

const NUMBER_FORMS: Readonly<Record<string, RegExp>> = { N: /^-?\d+$/, COUNT: /^[1-9]\d*$/, SECONDS: /^\d+(\.\d+)?$/ };

/** Applies each flag. A value follows `=` or a space; that of a one-letter flag may also be joined to it. */
export function parseFlags<Invocation>(
  command: string,
  table: FlagTable<Invocation>,
  args: readonly string[],
  invocation: Invocation,
): ParsedArguments {
  const flags = new Map(Object.entries(table).flatMap(([key, flag]) => key.split(', ').map((name) => [name, flag])));
  const operands: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (!argument.startsWith('-')) {
      operands.push(argument);
      continue;
    }
    let [name, ...joined] = argument.split('=');
    if (!flags.has(name) && flags.get(name.slice(0, 2))?.value !== undefined && /^-[A-Zlz]/.test(name)) {
      [name, ...joined] = [argument.slice(0, 2), argument.slice(2)];
    }
    const flag = flags.get(name);
    if (flag === undefined) {
      const help = didYouMean(name, flags.keys()) ?? `'${command} --help' lists them`;
      throw new BuildError(`unknown option '${name}'`, help);
    }
    const isSeparate = flag.value !== undefined && joined.length === 0;
    const value = isSeparate ? (args[++index] ?? '') : joined.join('=');
    validate(name, flag.value, value);
    flag.apply(invocation, value);
    if (flag.takesRest) return { operands, rest: args.slice(index + 1) };
  }
  return { operands, rest: [] };
}

function validate(name: string, expected: Flag<never>['value'], value: string): void {
  if (expected === undefined) {
    if (value !== '') throw new BuildError(`'${name}' takes no value`);
  } else if (typeof expected !== 'string') {
    if (!expected.includes(value)) {
      throw new BuildError(`'${name}' takes one of ${expected.join(', ')}; not '${value}'`);
    }
  } else if (value === '' || NUMBER_FORMS[expected]?.test(value) === false) {
    throw new BuildError(`'${name}' needs a value: ${name}=<${expected}>`);
  }
}

/** `separator` is what the command's users put before a value. */
export function describeFlags<Invocation>(table: FlagTable<Invocation>, separator: '=' | ' '): string[] {
  return Object.entries(table).flatMap(([names, { help, value }]) =>
    help === ''
      ? []
      : usageRow(value === undefined ? names : `${names}${separator}<${[value].flat().join('|')}>`, help),
  );
}

export function usageRow(form: string, help: string): string {
  const column = 26;
  return `${form.length + 2 < column ? `  ${form}`.padEnd(column) : `  ${form}\n${' '.repeat(column)}`}${help}`;
}

export function prefers(help: string, change: Partial<Preferences>): Flag<{ readonly terminal: Terminal }> {
  return { help, apply: ({ terminal }) => Object.assign(terminal.preferences, change) };
}

/** Braid always does what it asks for, or it only tunes the other compiler. */
export function accepted(value?: Flag<never>['value']): Flag<unknown> {
  return { help: '', value, apply: () => {} };
}

export function ignored(name: string, reason: string, value?: string): FlagTable<{ readonly terminal: Terminal }> {
  const apply = ({ terminal }: { terminal: Terminal }) => terminal.warn(`'${name}' has no effect in Braid: ${reason}`);
  return { [name]: { help: '', value, apply } };
}

/** For flags that it would be wrong to go on without. */
export function refused(names: readonly string[], reason: string, value?: string): FlagTable<unknown> {
  const refuse = (name: string) => () => {
    throw new BuildError(`Braid does not support '${name}': ${reason}`);
  };
  return Object.fromEntries(names.map((name) => [name, { help: '', value, apply: refuse(name) }]));
}
