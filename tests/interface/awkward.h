/* One of everything that the reader must get right, or must refuse by name. */
#include <stddef.h>
#include <stdint.h>

#define DECIMAL 42
#define OCTAL 0755
#define BINARY 0b101
#define HEX_BECOMES_UNSIGNED 0x80000000
#define DECIMAL_BECOMES_LONG 2147483648
#define ALL_BITS 0xffffffffffffffffULL
#define LONG_SUFFIX 1L
#define SMALLEST (-9223372036854775807LL - 1)
#define WRAPPED (0u - 1)
#define MIXED_SIGNS (-1 < 1u)
#define DIVIDED (-7 / 2 * 10 + -7 % 2)
#define SHIFTED (1 << 31 >> 4)
#define PRECEDENCE (1 | 2 ^ 3 & 4 + 5 * 6 << 1 == 68)
#define UNTAKEN (0 ? 1 / 0 : 0 && 1 / 0 ? 2 : 3u)
#define NARROWED ((unsigned char)0x1ff)
#define TRUNCATED ((int)-2.9)
#define TRUTH ((_Bool)0.5)
#define THIRD (1.0f / 3)
#define TINY 0x1.8p-1070
#define FROM_LONG_DOUBLE ((double)2.5e300L)
#define INFINITE (-__builtin_inff())
#define LETTER 'a'
#define ESCAPED '\377'
#define FOUR_LETTERS 'RIFF'
#define WIDE_LETTER L'\u00e9'
#define TEXT "tab\t" "\x41\101\u00e9\0end"
#define QUOTE(x) #x
#define QUOTE_VALUE(x) QUOTE(x)
#define VERSION QUOTE_VALUE(DECIMAL) "." QUOTE(a +  "b\n")
#define JOIN(a, b) a##b
#define JOINED JOIN(DECI, MAL) + JOIN(, 1) + JOIN(1, 0)
#define SECOND(a, ...) FIRST(__VA_ARGS__, 0)
#define FIRST(a, ...) a
#define PICKED SECOND(1, (2 + 3), 4)
#define LATE FIRST
#define CALLED_LATE LATE(UINT64_C(7))
#define SIZES (sizeof(struct node) + sizeof(((struct node *)0)->name[1]) + sizeof "abc" + _Alignof(max_align_t))
#define OFFSET offsetof(struct variant, pair[1].low)
#define FROM_ENUM (LAST * 2)
#define NO_HANDLER ((handler *)-1)
#define REDEFINED 1
#undef REDEFINED
#define REDEFINED 2
#define GONE 1
#undef GONE

enum order { FIRST_ONE = -1, MIDDLE, LAST = MIDDLE + 'a' };
enum __attribute__((packed)) small { SMALL = 255 };
typedef enum { LARGE = 1ull << 40, BESIDE_LARGE = 0x80000000, NOT_LARGE = 1 } large;
enum { LOOSE = sizeof(long) };
#define LOOSE LOOSE

struct node { struct node *next; char name[3][5]; short tail[]; };
struct variant {
    char kind;
    union { double real; struct { char low; int high; } pair[2]; };
    __extension__ struct { long double precise; __builtin_va_list list; };
};
typedef int aligned_int __attribute__((aligned(16)));
typedef long long loose_long __attribute__((aligned(2)));
typedef unsigned word __attribute__((mode(DI)));
typedef float four_floats __attribute__((vector_size(16)));
struct attributes { char a; aligned_int b; char c; loose_long d; _Alignas(32) word e; four_floats f; _Complex float g; };
#pragma pack(push, outer, 2)
#pragma pack(push, 1)
struct by_one { char a; int b; };
#pragma pack(pop)
struct by_two { char a; int b; };
#pragma pack(push, 4)
#pragma pack(pop, outer)
struct by_default { char a; long long b; _Static_assert(1, "in a struct"); };

typedef void handler(int);
typedef struct opaque opaque;
struct clash { int x; };
int clash(struct clash *);
void (*install(int number, handler replacement))(int);
int takes_arrays(const char name[], int n, int grid[n][4], char *const arguments[static 1]);
int formats(const char *__restrict format, ...) __asm__("" "other_symbol") __attribute__((format(printf, 1, 2)));
extern const char *const names[], *current;
extern __typeof__(clash) also_clash;
static inline int twice(int x) { return ({ x * 2; }); }
static const unsigned LIMIT = 1 << 4;
#define renamed formats
#define clash(pointer) 0
#define install_first(what) (install(1, (what)))

#define FUNCTION_LIKE(x) x
#define COMPUTES(x) twice(x + 1)
#define STATEMENT do {} while (0)
#define ENDLESS (ENDLESS + 1)
long double too_precise(void);
float by_vector(four_floats);
int by_opaque(opaque);
extern __thread int per_thread;
long double *only_points(four_floats *);
