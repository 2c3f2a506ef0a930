/** `$$LINE`, `$$OS_TYPE` and the rest. */
import { basename } from 'node:path';
import { encodeText } from '../../../shared/characters.ts';
import { fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import type { Name } from '../../syntax/ast.ts';
import { boolValue, integerValue, requireConstant, stringValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { fromList } from '../expressions/initializers.ts';
import { methodValue } from '../expressions/members.ts';
import { Value } from '../value.ts';

type Plain = string | number | boolean | readonly string[];

/** Ordinals in the library's `OsType` and `ArchType`. */
const OS_TYPES = { linux: 9, windows: 15 };
const ARCH_TYPES = { aarch64: 3, x86_64: 32 };

// biome-ignore format: a table
const FIXED: Record<string, Plain> = {
  MEMORY_SANITIZER: false, THREAD_SANITIZER: false, BENCHMARKING: false,
  COMPILER_LIBC_AVAILABLE: true, CUSTOM_LIBC: false, PANIC_MSG: true, PLATFORM_BIG_ENDIAN: false,
  PLATFORM_I128_SUPPORTED: true, PLATFORM_F16_SUPPORTED: false, PLATFORM_F128_SUPPORTED: false,
  C_SHORT_SIZE: 16, C_INT_SIZE: 32, C_LONG_LONG_SIZE: 64, REGISTER_SIZE: 64, MAX_VECTOR_SIZE: 4096, JMP_BUF_SIZE: 64,
  MEMORY_ENVIRONMENT: 0, LANGUAGE_DEV_VERSION: 7, LLVM_VERSION: 0, VERSION: '0.7.11', PRERELEASE: false,
  BUILD_HASH: 'braid', BUILD_DATE: '', PROJECT_VERSION: '', AUTHORS: [], AUTHOR_EMAILS: [],
};

export function builtinConstant(cx: Context, node: Name): Value {
  const { checker, types } = cx;
  const name = node.name.slice(2);
  if (name !== name.toUpperCase()) return Value.of(types.callable, { is: 'intrinsic', name: node.name, subject: null });
  if (name === 'FUNCTION')
    return methodValue(cx, (cx.body.declaration ?? fail(node, 'this is outside any function')) as Method, null);
  const value = checker.options.constants[name] ?? aboutSource(cx, name, node) ?? aboutBuild(cx, name) ?? FIXED[name];
  if (value === undefined) fail(node, `unknown built-in '${node.name}'`);
  if (typeof value === 'boolean') return boolValue(cx, value);
  if (typeof value === 'number') return integerValue(name.startsWith('LINE') ? types.isz : types.int, value);
  if (typeof value === 'string') return stringValue(checker, encodeText(value));
  const items = value.map((text) => stringValue(checker, encodeText(text)));
  return requireConstant(cx, node, () => fromList(cx, items, types.sliceOf(types.string), node));
}

/** Inside a macro or a default argument, these speak of the outermost call. */
function aboutSource(cx: Context, name: string, node: Name): Plain | undefined {
  let site = { cx, position: node.start };
  while (site.cx.caller !== null && name !== 'LINE_RAW') site = site.cx.caller;
  const file = cx.checker.options.sources.fileOf(site.position) ?? site.cx.section.file;
  switch (name) {
    case 'LINE':
    case 'LINE_RAW':
      return file.lineOf(site.position);
    case 'FILE':
      return basename(file.path);
    case 'FILEPATH':
      return file.path;
    case 'MODULE':
      return site.cx.section.module;
    case 'FUNC': {
      const owner = cx.body.declaration?.owner;
      return owner ? `${owner.name}.${cx.body.name}` : cx.body.name;
    }
    default:
      return undefined;
  }
}

function aboutBuild({ checker }: Context, name: string): Plain | undefined {
  const { triples, isDebug, isTesting, optimizationLevel } = checker.options;
  const isWindows = triples[0].includes('windows');
  const isArm = /^(aarch64|arm64)/.test(triples[0]);
  const now = () =>
    new Date(process.env.SOURCE_DATE_EPOCH ? Number(process.env.SOURCE_DATE_EPOCH) * 1000 : Date.now()).toISOString();
  switch (name) {
    case 'OS_TYPE':
      return isWindows ? OS_TYPES.windows : OS_TYPES.linux;
    case 'ARCH_TYPE':
      return isArm ? ARCH_TYPES.aarch64 : ARCH_TYPES.x86_64;
    case 'C_LONG_SIZE':
      return isWindows ? 32 : 64;
    case 'C_CHAR_IS_SIGNED':
      return !isArm;
    case 'COMPILER_SAFE_MODE':
      return checker.isSafe;
    case 'COMPILER_OPT_LEVEL':
      return isDebug ? 0 : Math.min(Math.max(optimizationLevel, 2), 3);
    case 'DEBUG_SYMBOLS':
    case 'BACKTRACE':
      return isDebug;
    case 'ADDRESS_SANITIZER':
      return checker.options.sanitizesAddresses;
    case 'TESTING':
      return isTesting;
    case 'DATE':
      return now().slice(0, 10);
    case 'TIME':
      return now().slice(11, 19);
    default:
      return undefined;
  }
}
