// What the mutations know of each language. In a form, `X` stands for what was there, `Y` for an operand from elsewhere
// in the text, `T` for a type, `N` for a number and `K` for a word that the compiler knows.
// `withoutPrinting` sends what a program prints to a function that is far cheaper to compile than the library's.
const list = (text) => text.trim().split(/\s*\n\s*| {2,}/);

export const NUMBERS = list(`
  0  1  2  3  7  8  16  31  32  33  63  64  65  127  128  255  256  -1  -128  -129  32768  65535  65536  2147483647
  2147483648  -2147483648  4294967295  4294967296  9007199254740993  9223372036854775807  9223372036854775808
  18446744073709551615  18446744073709551616  0x7fffffffffffffffffffffffffffffff  0.0  -0.0  0.5  1.5f  1e308  1e999`);

export const LITERALS = [...NUMBERS, ...list(`true  false  null  ""  "a"  "%"  "%s %d"  "\\x00"  "main"  'a'  '\\0'`)];

export const OPERATORS = [
  list('+  -  *  /  %  &  |  ^  <<  >>'),
  list('==  !=  <  >  <=  >=  &&  ||  +  <<'),
  list('=  +=  -=  *=  /=  %=  &=  |=  ^=  <<=  >>='),
  list('break  continue'),
  list('struct  union'),
];

const COMMON_OPERANDS = `
  -X  !X  ~X  &X  (X)  Y  Y  Y  T  X[N]  X[Y]  X.len  X.ptr  X()  X(Y)  X(Y, Y)
  (X + Y)  (X == Y)  (X << N)  (X / N)  (X % Y)  (X * N)  (X && Y)  (Y - X)  (X < N)`;

export const LANGUAGES = {
  bl: {
    types: list('s8  s16  s32  s64  u8  u16  u32  u64  usize  f32  f64  bool  void  type  string_view  string  Any'),
    typeForms: list(`
      *X  []X  [N]X  [0]X  [2]X  [..]X  [Y]X  ...X  Y  fn (a: X) X  *fn () X  struct { a: X; }
      union { a: X; b: T; }  enum X { A; B :: N; }  (X, T)  typeof(Y)`),
    operandForms: list(`${COMMON_OPERANDS}
      @X  cast(T) X  auto X  cast(*T) X  sizeof(X)  alignof(X)  typeof(X)  typeinfo(X)  typeid(X)  T.{ X }  T.{}
      [2]T.{ X, Y }  [N]T.{}  []T.{ N, X }  .{ X }  (if Y then X else Y)  (if true then X else Y)  fn () T { return X; }
      fn () T #comptime { return X; }()  fn { X; Y; }  #line  #call_location  X catch {}`),
    statementForms: list(`
      if false { X }  if Y { X } else { X }  #if true { X }  #if Y { X }  loop { X }  loop Y { X break; }  { X }
      switch Y { N { X } default; }  X return;  return Y; X  defer Y; X  defer { X }  using Y; X  v := Y; X
      v :: Y; X  v: T = Y; X  v, w := Y; X  Y = Y; X  inner :: fn () { X };  inner :: fn () #comptime { X }; inner();`),
    annotations: list(`
      #comptime  #inline  #noinline  #export  #extern  #test  #flags  #noinit  #thread_local  #maybe_unused  #base T
      #tag N  #obsolete  #enable_if Y  #intrinsic "abs"  #compiler`),
  },
  btb: {
    withoutPrinting: (text) =>
      text.replace(
        '#import "Logger"',
        '#macro log(A, ...) { sink(A); log(...) }\n#macro log() {}\nfn sink<Value>(value: Value) {}',
      ),
    types: list('i8  i16  i32  i64  u8  u16  u32  u64  f32  f64  bool  char  void  Range'),
    typeForms: list('X*  X[]  X[N]  X[0]  X[2]  X[Y]  Slice<X>  X<T>  fn(X) -> X  fn()  Y  Y<X>'),
    operandForms: list(`${COMMON_OPERANDS}
      *X  X++  --X  cast<T> X  cast_unsafe<T> X  sizeof X  nameof X  typeid X  T{ X }  T{}  { X, Y }  {}  X..Y
      #run X  X<T>(Y)  (X = Y)  #line  #quoted X  construct(X)  destruct(&X)`),
    statementForms: list(`
      if false { X }  if Y { X } else { X }  while { X }  while Y { X }  for Y { X }  for @reverse @ptr Y { X }  { X }
      for 0..N { X }  switch Y { case N: X case: }  X return  return Y; X  defer { X }  #run { X }  v := Y; X
      v: T = Y; X  v, w := Y; X  global g := Y; X  global g: T; X  Y = Y; X  fn inner() { X } inner();
      fn inner<U>(u: U) { X } inner(Y);  namespace space { X }  try { X } catch N {}  #macro M X #endmacro M`),
    annotations: list('@export  @import(Y)  @stdcall  @no_padding  @enclosed  @bitfield  @hide  @intrinsic  @compiler'),
  },
  c3: {
    withoutPrinting: (text) => `${text.replace(/io::printf?n?\(/g, 'sink(')}\nfn void sink(all...) @builtin {}`,
    types: list(`
      char  ichar  short  int  uint  long  ulong  int128  uint128  usz  float16  float  double  bool  void  String
      any  typeid  fault`),
    typeForms: list(`
      X*  X[]  X[N]  X[0]  X[2]  X[*]  X[Y]  X[<N>]  X[<2>]  X[<4>]  X?  Y  Y{X}  $typeof(Y)  $typefrom(Y)`),
    operandForms: list(`${COMMON_OPERANDS}
      *X  &&X  X++  X!  X!!  X~  (T)X  (T*)X  (T){ X }  (T){}  { X, Y }  {}  { ...X }  { [N] = X }  { .a = X }  ...X
      (Y ? X : Y)  (X ?: Y)  (X ?? Y)  (X +++ Y)  (X = Y)  (X += Y)  X[N..N]  X[N:Y]  X[..]  X[^N]  X.xy  X.typeid
      $sizeof(X)  $defined(X)  $typeof(X)  $stringify(X)  $nameof(X)  $alignof(X)  $eval(X)  $typeof(X).K  T.K  X.K
      K(X)  K(X, Y)  K(X, Y, Y)  fn () => X  (T[<2>]){ X, Y }`),
    statementForms: list(`
      if (false) { X }  if (Y) { X } else { X }  if (try v = Y) { X }  if (catch v = Y) { X }  while (Y) { X }  { X }
      do { X } while (Y);  foreach (v : Y) { X }  foreach_r (i, &v : Y) { X }  switch (Y) { case Y: X default: }
      switch (Y) { case N..N: X nextcase Y; }  X return;  return Y; X  defer { X }  defer catch { X }  $if Y: X $endif
      $foreach $v : Y: X $endforeach  $switch Y: $case Y: X $endswitch  var $v = Y; X  T v = Y; X  const V = Y; X
      static T v = Y; X  Y = Y; X  (void)Y; X  $assert Y; X  assert(Y); X  <* @require Y *> X`),
    annotations: list(`
      @align(N)  @packed  @export  @cname(Y)  @if(Y)  @inline  @noreturn  @private  @test  @init  @dynamic  @weak  @const
      @overlap  @bigendian  @noinit  @operator([])  @operator(+)  @operator(len)  @tag("a", Y)  @naked  <U>  K`),
  },
  h: {
    types: list('char  short  int  unsigned  long  long long  float  double  long double  _Bool  void  __int128'),
    typeForms: list(`
      X *  const X  _Atomic(X)  _Complex X  typeof(X[N])  typeof(Y)  _Alignas(N) X  struct { X a : N; }  struct Y
      union { X a; T b[N]; }  enum : X { A = N }  enum Y  typeof(X (*)(T, ...))  Y`),
    operandForms: list(`${COMMON_OPERANDS}
      (T)X  (T *)X  sizeof(X)  sizeof(T[X])  _Alignof(X)  (Y ? X : Y)  X ## Y  #X  X : N  (*X)  X[]  K(X)  K(X, Y)`),
    statementForms: list('typedef X  static X  extern X  struct outer { X };  union { X } outer;  #pragma pack(N) X'),
    annotations: list(`
      __attribute__((packed))  __attribute__((aligned(N)))  __attribute__((vector_size(N)))  __attribute__((mode(K)))
      __attribute__((K))  __asm__("other")  inline  _Thread_local`),
  },
};
