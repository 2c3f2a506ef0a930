import { int } from '../../../ir/expressions.ts';
import { NO_SPAN } from '../../../source/diagnostic.ts';
import { bool } from '../../shared/fold.ts';
import { BUILTINS } from './calls/builtins.ts';
import type { Checker } from './checker.ts';
import { createEnum } from './declarations/enums.ts';
import { type Operand, value, valueless } from './operand.ts';
import { Entity, Namespace } from './scopes.ts';
import type { Type } from './types/types.ts';

/** Each enum that describes the target, its constant, and the part of a triple that selects each variant. */
const TARGET_ENUMS = [
  { type: 'Platform', constant: 'PLATFORM', variants: ['UNKNOWN', 'WINDOWS', 'DARWIN', 'LINUX'] },
  { type: 'Arch', constant: 'ARCH', variants: ['UNKNOWN', 'X86_64', 'AARCH64', 'ARM64'] },
  { type: 'Env', constant: 'ENV', variants: ['UNKNOWN', 'MSVC', 'GNU', 'MUSL'] },
];

/** Declares the names that the compiler provides. */
export function createUniverse(checker: Checker): Namespace {
  const { types, options, names } = checker;
  const universe = new Namespace('', true);
  const declare = (text: string, operand: Operand) => {
    const entity = new Entity(names.intern(text), NO_SPAN, true);
    entity.operand = operand;
    universe.entities.set(entity.name, entity);
  };
  const declareType = (text: string, type: Type) => declare(text, value(types.type, int(types.type.ir, type.id)));

  const { s8, s16, s32, s64, u8, u16, u32, u64, usize, f32, f64 } = types;
  for (const type of [s8, s16, s32, s64, u8, u16, u32, u64, usize, f32, f64, types.bool, types.type, types.string]) {
    declareType(type.name, type);
  }
  declareType('string_view', types.stringView);
  for (const builtin of BUILTINS) declare(builtin, valueless(types.builtin, { is: 'builtin', builtin }));

  const tripleParts = options.triples[0].toUpperCase().split('-');
  for (const { type: name, constant, variants } of TARGET_ENUMS) {
    const numbered = variants.map((variant, index) => ({ name: variant, value: index, span: NO_SPAN }));
    const type = createEnum(checker, name, s32, false, numbered, true);
    const selected = variants.findLastIndex((variant) => tripleParts.includes(variant));
    declareType(name, type);
    declare(constant, value(type, int(type.ir, Math.max(selected, 0))));
  }

  const [major, minor, patch] = checker.choice.dialect === '0.11' ? [0, 11, 2] : [0, 13, 0];
  declare('BLC_VER_MAJOR', value(s32, int(s32.ir, major)));
  declare('BLC_VER_MINOR', value(s32, int(s32.ir, minor)));
  declare('BLC_VER_PATCH', value(s32, int(s32.ir, patch)));
  declare('IS_DEBUG', value(types.bool, bool(options.isDebug)));
  declare('IS_SANITIZED', value(types.bool, bool(options.sanitizesAddresses)));
  declare('IS_COMPTIME_RUN', value(types.bool, bool(options.isScript)));
  for (const [name, isTrue] of options.constants) declare(name, value(types.bool, bool(isTrue)));
  return universe;
}
