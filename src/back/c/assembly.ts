import type { Assembly } from '../../ir/assembly.ts';
import type { IrFunction } from '../../ir/program.ts';
import { assemble } from '../assembly/assemble.ts';
import type { FileContext } from './functions.ts';
import { stringLiteral } from './literals.ts';
import { parameterList } from './type-table.ts';

const BYTES_PER_LINE = 24;

/** With `sysv_abi`, a caller on Windows saves the registers that only its own convention keeps. */
export function assemblyAttributes({ isNaked }: Assembly): string {
  return `__attribute__((naked, noinline${isNaked ? '' : ', sysv_abi'}))`;
}

/** The block's bytes, as a function. A table in C holds the addresses it needs, so no object format shows here. */
export function assemblyDefinition(
  context: FileContext,
  fn: IrFunction,
  assembly: Assembly,
  storage: string,
  name: string,
): string {
  const { bytes, references } = assemble(fn, assembly);
  const table = `braid_symbols_of_${name}`;
  const code: string[] = [];
  const stubs: string[] = [];
  let done = 0;
  const addBytes = (end: number) => {
    for (let at = done; at < end; at += BYTES_PER_LINE) {
      code.push(`.byte ${bytes.subarray(at, Math.min(at + BYTES_PER_LINE, end)).join()}`);
    }
  };
  for (const [index, { isCall, offset, addend }] of references.entries()) {
    const slot = `${table} + ${index * 8}`;
    addBytes(offset);
    code.push(`.long ${isCall ? `${index}f` : slot} - . + ${addend}`);
    if (isCall) stubs.push(`${index}: jmp *${slot}(%rip)`);
    done = offset + 4;
  }
  addBytes(bytes.length);

  const addresses = references.map(({ symbol }) => `(void *)${context.symbols.pointer(symbol)}`);
  const parameters = fn.type.details.parameters.map((type, index) => context.types.declare(type, `braid_${index}`));
  const header = context.types.declare(fn.type.element, name + parameterList(parameters, fn.type));
  const source = context.locate?.(fn.position);
  return [
    '#ifndef __x86_64__',
    ...(source === undefined ? [] : [`#line ${source.line} ${stringLiteral(source.path)}`]),
    '#error inline assembly needs an x86-64 target',
    '#endif',
    `static void *${table}[] __asm__("${table}") __attribute__((used)) = {${addresses.join(', ') || 0}};`,
    `${storage} ${assemblyAttributes(assembly)} ${header} {`,
    '  __asm__(',
    ...[...code, ...stubs].map((line) => `    "${line}\\n"`),
    '  );',
    '}',
  ].join('\n');
}
