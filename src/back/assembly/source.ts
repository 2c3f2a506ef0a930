/** Turns a block of inline assembly into a whole function for the GNU assembler. */
import { type Assembly, type AssemblyLine, LASTING_REGISTERS } from '../../ir/assembly.ts';
import { alignUp, type StructType } from '../../ir/types.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { NO_POSITION } from '../../source/source-file.ts';

const PRESERVED = ['rbx', 'r12', 'r13', 'r14', 'r15'];
/** From rbp: where the function keeps its arguments, and the word that marks its frame. Variables lie below. */
const WORDS_SLOT = 48;
const REGISTERS_SLOT = 56;
const VARIABLES_SLOT = 64;
const MARK_SLOT = 80;
/** Keeps the frame from a block that pops too much, or that calls Windows without making room first. */
const SPARE_BYTES = 64;

const EXTERN = /^\s*\.?(?:extern|extrn|externdef)\s+(.*)$/i;

export const VARIABLES_HELP = 'name a local variable, as in [count], or pass a value as an input';

/** Unless it is naked, the function has the System V convention and the usual frame, whatever the target. */
export function assemblySource(assembly: Assembly): AssemblyLine[] {
  const { lines, variables, isNaked } = assembly;
  if (!isNaked) rejectFrameAccess(lines);
  const externals = new Set(lines.flatMap(({ text }) => declaredNames(text)));
  const generated = (text: string) => ({ text, position: NO_POSITION });
  return [
    ...['.intel_syntax noprefix', ...(isNaked ? [] : prologue(assembly))].map(generated),
    ...lines.map(({ text, position }) => ({
      text: locateVariables(inGnuSpelling(text, externals), variables),
      position,
    })),
    ...(isNaked ? ['.text', 'ud2'] : epilogue(assembly)).map(generated),
  ];
}

function prologue({ inputCount, variables }: Assembly): string[] {
  return [
    'push rbp',
    'mov rbp, rsp',
    ...[...PRESERVED, 'rdi', 'rsi', 'rdx'].map((register) => `push ${register}`),
    `lea rsp, [rbp - ${depthOf(variables) + SPARE_BYTES}]`,
    `lea rax, [rbp - ${MARK_SLOT}]`,
    'not rax',
    `mov [rbp - ${MARK_SLOT}], rax`,
    ...Array.from({ length: inputCount }, (_, index) => `push qword ptr [rdi + ${index * 8}]`),
    'mov rax, rsi',
    ...copy(variables, `lea rdi, [rbp - ${depthOf(variables)}]`, 'mov rsi, rdx'),
    ...LASTING_REGISTERS.map((register, index) => `mov ${register}, [rax + ${index * 8}]`),
  ];
}

/**
 * The block may have lost rbp and left any amount on the stack. So the frame is found again by its mark: the nearest
 * word that holds the complement of its own address.
 */
function epilogue({ outputCount, variables }: Assembly): string[] {
  const outputs = Array.from({ length: outputCount }, (_, index) => [
    `mov rax, [rsp + ${index * 8}]`,
    `mov [rdi + ${index * 8}], rax`,
  ]);
  return [
    '.intel_syntax noprefix',
    '.text',
    'lea rbp, [rsp - 8]',
    'and rbp, -8',
    '.Lbraid_search: add rbp, 8',
    'mov rax, [rbp]',
    'not rax',
    'cmp rax, rbp',
    'jne .Lbraid_search',
    'mov [rbp], rax',
    `add rbp, ${MARK_SLOT}`,
    `mov rax, [rbp - ${REGISTERS_SLOT}]`,
    ...LASTING_REGISTERS.map((register, index) => `mov [rax + ${index * 8}], ${register}`),
    `mov rdi, [rbp - ${WORDS_SLOT}]`,
    ...outputs.flat(),
    'cld',
    ...copy(variables, `mov rdi, [rbp - ${VARIABLES_SLOT}]`, `lea rsi, [rbp - ${depthOf(variables)}]`),
    `lea rsp, [rbp - ${PRESERVED.length * 8}]`,
    ...[...PRESERVED.toReversed(), 'rbp'].map((register) => `pop ${register}`),
    'ret',
  ];
}

function depthOf(variables: StructType): number {
  return MARK_SLOT + alignUp(variables.size, 16);
}

function copy({ size }: StructType, setTarget: string, setSource: string): string[] {
  return size === 0 ? [] : [setTarget, setSource, `mov ecx, ${size}`, 'rep movsb'];
}

function locateVariables(text: string, variables: StructType): string {
  return text.replace(/\[\s*(\w+)/g, (whole, name) => {
    const variable = variables.details.fields.find((field) => field.name === name);
    return variable === undefined ? whole : `[rbp - ${depthOf(variables) - variable.offset}`;
  });
}

/** Unless the block has a frame of its own, it is looking for the variables around it. */
function rejectFrameAccess(lines: readonly AssemblyLine[]): void {
  if (lines.some(({ text }) => /\b(?:(?:mov|lea|pop|xchg)\s+[re]bp|enter)\b/i.test(text))) return;
  const access = lines.find(({ text }) => /\[\s*rbp\s*[-+]/i.test(text));
  if (access === undefined) return;
  throw new BuildError('inline assembly cannot reach variables through rbp', VARIABLES_HELP, access.position);
}

/** In `.extern a, b` or MASM's `extern a : proto, b : qword`. */
function declaredNames(text: string): string[] {
  const list = EXTERN.exec(text)?.[1];
  return list === undefined ? [] : list.split(',').map((item) => item.split(':')[0].trim());
}

function inGnuSpelling(text: string, externals: ReadonlySet<string>): string {
  // Any name that the block does not define is external anyway.
  if (EXTERN.test(text)) return '';
  if (text.includes('"')) return text;
  return (
    text
      .replace(/\b(\d[\da-f]*)h\b/gi, '0x$1')
      .replace(/\[\s*([\w$]+)\s*\]/g, (whole, name) => (externals.has(name) ? `[rip + ${name}]` : whole))
      // The stack has only whole words.
      .replace(/\b(push|pop)\s+e([abcd]x|[sd]i)\b/gi, '$1 r$2')
      .replace(/\b(push|pop)\s+(r\d+)d\b/gi, '$1 $2')
  );
}
