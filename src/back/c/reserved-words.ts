function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Keywords up to C23, the macros that compilers predefine outside the reserved space, and the prelude's types. */
const KEYWORDS = words(`
  alignas alignof asm auto bool break case char const constexpr continue default defined do double else enum extern
  false float for goto if inline int long nullptr register restrict return short signed sizeof static static_assert
  struct switch thread_local true typedef typeof typeof_unqual union unsigned void volatile while
  linux unix i386 mips sparc sun WIN32 WIN64 WINNT _cdecl _fastcall _pascal _stdcall _thiscall _asm _declspec _inline
  s8 s16 s32 s64 s128 u8 u16 u32 u64 u128 f32 f64
`);

/** The functions that optimizers call of their own accord, or whose meaning they take from the name alone. */
const LIBRARY_FUNCTIONS = words(`
  main raise abort exit _exit atexit fork vfork setjmp _setjmp sigsetjmp longjmp getcontext savectx mcount
  malloc calloc realloc reallocf free valloc memalign aligned_alloc posix_memalign alloca
  memcpy memmove memset memcmp memchr memrchr memccpy mempcpy bcmp bcopy bzero index rindex
  strlen strnlen wcslen strcpy stpcpy strncpy stpncpy strlcpy strcat strncat strlcat strcmp strncmp strcasecmp
  strncasecmp strcoll strxfrm strchr strrchr strstr strspn strcspn strpbrk strtok strdup strndup
  atoi atol atoll atof strtod strtof strtold strtol strtoll strtoul strtoull
  abs labs llabs ffs ffsl ffsll fls flsl flsll isascii isdigit toascii htonl htons ntohl ntohs qsort getenv
  printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf iprintf fiprintf siprintf perror
  puts putc putchar fputs fputc fwrite fread fgets fgetc getc getchar fopen fclose fflush
`);

/** Each also comes with an `f` and an `l`. */
const MATHS_FUNCTIONS = words(`
  acos acosh asin asinh atan atan2 atanh cabs cbrt ceil cexp copysign cos cosh erf exp exp2 exp10 expm1 fabs fdim floor
  fma fmax fmin fmod frexp hypot ilogb ldexp llrint llround log log2 log10 log1p logb lrint lround modf nearbyint pow
  remainder remquo rint round roundeven scalbn sin sincos sinh sqrt tan tanh tgamma trunc
`);

/** Whether the program may not use the identifier for anything. */
export function isReserved(identifier: string): boolean {
  return KEYWORDS.has(identifier) || RESERVED_PREFIX.test(identifier);
}

export const RESERVED_PREFIX = /^(__|_[A-Z]|braid_|BRAID_)/;

/** Whether a static function or variable of this name could be taken for the C library's. */
export function isKnownToCompilers(identifier: string): boolean {
  return (
    LIBRARY_FUNCTIONS.has(identifier.replace(/_unlocked$/, '')) ||
    MATHS_FUNCTIONS.has(identifier) ||
    MATHS_FUNCTIONS.has(identifier.replace(/[fl]$/, ''))
  );
}
