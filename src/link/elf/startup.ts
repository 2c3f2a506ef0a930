/** The few instructions that C programs get from `crt1.o` and `libc_nonshared.a`, which may not be installed. */
import { Binding, FixupType, SymbolType } from './format.ts';
import { LinkSymbol, type Unit } from './section.ts';

const ZERO_ESI = [0x31, 0xf6];
const ZERO_EDX = [0x31, 0xd2];
const ZERO_ECX = [0x31, 0xc9];
const ZERO_R8D = [0x45, 0x31, 0xc0];
const ZERO_EBP = [0x31, 0xed];
const MOVE_RDX_TO_R9 = [0x49, 0x89, 0xd1];
const MOVE_RSP_TO_RDX = [0x48, 0x89, 0xe2];
const ALIGN_RSP = [0x48, 0x83, 0xe4, 0xf0];
const LOAD_ADDRESS_INTO_RDI = [0x48, 0x8d, 0x3d];
const LOAD_ADDRESS_INTO_RCX = [0x48, 0x8d, 0x0d];
const POP_RSI = 0x5e;
const PUSH_RAX = 0x50;
const PUSH_RSP = 0x54;
const CALL = 0xe8;
const JUMP = 0xe9;
const HALT = 0xf4;

/** Functions that are not in `libc.so.6`. Each passes its arguments, and some zeros, to one that is. */
const WRAPPERS = new Map([
  ['atexit', { target: '__cxa_atexit', code: [...ZERO_ESI, ...ZERO_EDX] }],
  ['at_quick_exit', { target: '__cxa_at_quick_exit', code: ZERO_ESI }],
  ['pthread_atfork', { target: '__register_atfork', code: ZERO_ECX }],
]);

/** Returns where the process starts. */
export function addStartupCode(unit: Unit, main: LinkSymbol): LinkSymbol {
  const { text } = unit;
  for (const symbol of unit.symbols.filter(({ section, name }) => section === null && WRAPPERS.has(name))) {
    defineWrapper(unit, symbol);
  }

  // __libc_start_main(main, argc, argv, the initializer, no finalizer, the loader's finalizer, the stack's end)
  const start = text.size;
  text.append([...ZERO_EBP, ...MOVE_RDX_TO_R9, POP_RSI, ...MOVE_RSP_TO_RDX, ...ALIGN_RSP, PUSH_RAX, PUSH_RSP]);
  text.append(unit.initializer === null ? ZERO_ECX : LOAD_ADDRESS_INTO_RCX);
  if (unit.initializer !== null) text.distanceTo(unit.initializer, -4);
  text.append([...ZERO_R8D, ...LOAD_ADDRESS_INTO_RDI]);
  text.distanceTo(main, -4);
  transfer(unit, CALL, '__libc_start_main');
  text.u8(HALT);
  const symbol = new LinkSymbol('_start', SymbolType.Function, Binding.Local).define(text, start, text.size - start);
  unit.symbols.push(symbol);
  return symbol;
}

function defineWrapper(unit: Unit, symbol: LinkSymbol): void {
  const wrapper = WRAPPERS.get(symbol.name);
  if (wrapper === undefined) return;
  const start = unit.text.size;
  unit.text.append(wrapper.code);
  transfer(unit, JUMP, wrapper.target);
  symbol.define(unit.text, start, unit.text.size - start).binding = Binding.Local;
}

function transfer({ text, symbols }: Unit, opcode: number, name: string): void {
  const target = new LinkSymbol(name, SymbolType.Unknown, Binding.Global);
  symbols.push(target);
  text.u8(opcode);
  text.fix(FixupType.Call, text.skip(4), target, -4);
}
