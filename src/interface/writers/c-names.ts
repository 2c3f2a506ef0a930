import type { InterfaceType, TypeDeclaration } from '../model.ts';
import { scalarName } from '../type-walk.ts';

/** The keywords of C and C++, and what the header's own includes and the usual compilers define. */
const RESERVED = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
  co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do
  double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace
  new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict
  return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try
  typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq
  typeof_unqual _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Generic _Imaginary _Noreturn _Pragma _Static_assert
  _Thread_local __asm __attribute __const __cplusplus __inline __int128 __restrict __thread __typeof __volatile
  NULL offsetof size_t ptrdiff_t max_align_t nullptr_t errno linux unix _LP64 _WIN32 _WIN64 WIN32 WIN64 WINNT`.split(
    /\s+/,
  ),
);

/** The compilers' `__NAME__`, and the types and limits of <stdint.h>. */
const RESERVED_FORMS = [
  /^__\w*[^_]__$/,
  /^u?int((_least|_fast)?(8|16|32|64)|ptr|max)_t$/,
  /^(U?INT((_LEAST|_FAST)?(8|16|32|64)|PTR|MAX)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(MIN|MAX|WIDTH|C)$/,
];

/** The nearest name that C and C++ both take and that is not `taken`. */
export function cIdentifier(name: string, taken: ReadonlySet<string>): string {
  let identifier = name.replace(/\W/g, '_').replace(/^(?=\d)/, '_');
  while (isReserved(identifier) || taken.has(identifier)) identifier += '_';
  return identifier;
}

function isReserved(identifier: string): boolean {
  return RESERVED.has(identifier) || RESERVED_FORMS.some((form) => form.test(identifier));
}

/** A type as part of a name: `Array<i32>` is `Array_i32`. */
export function mangle(type: InterfaceType, nameOf: (type: TypeDeclaration) => string = declaredName): string {
  const part = (inner: InterfaceType) => mangle(inner, nameOf);
  switch (type.kind) {
    case 'pointer':
      return `${part(type.element)}_ptr`;
    case 'slice':
      return `${type.isLengthFirst ? 'Bl' : ''}Slice_${part(type.element)}`;
    case 'array':
      return `${part(type.element)}_array${type.length}`;
    case 'function-pointer': {
      const { parameters, results } = type.signature;
      return ['fn', ...parameters.map((parameter) => part(parameter.type)), 'to', ...results.map(part)].join('_');
    }
    case 'struct':
    case 'enum':
    case 'alias':
      return nameOf(type);
    default:
      return scalarName(type);
  }
}

function declaredName(type: TypeDeclaration): string {
  const args = type.kind === 'struct' ? (type.generic?.arguments ?? []) : [];
  return [type.name, ...args.map((argument) => mangle(argument))].join('_');
}
