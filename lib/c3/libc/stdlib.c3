// <stdlib.h> and <setjmp.h>
module libc;

const int EXIT_SUCCESS = 0;
const int EXIT_FAILURE = 1;
const int RAND_MAX = env::WIN32 ? 0x7fff : 0x7fffffff;
const HAS_MALLOC_SIZE = true;

alias WChar = $typefrom(env::WIN32 ? Char16.typeid : Char32.typeid);
alias TerminateFunction = fn void();
alias CompareFunction = fn int(void*, void*);
alias JmpBuf = uptr[$$JMP_BUF_SIZE];

struct DivResult
{
	CInt quot;
	CInt rem;
}

struct LongDivResult
{
	CLong quot;
	CLong rem;
}

extern fn void* malloc(usz size);
extern fn void* calloc(usz count, usz size);
extern fn void* realloc(void* ptr, usz size);
extern fn void free(void* ptr);
extern fn usz malloc_size(void* ptr) @cname(env::WIN32 ??? "_msize" : "malloc_usable_size");

extern fn void abort();
extern fn void exit(CInt status);
extern fn void _exit(CInt status) @cname("_Exit");
extern fn CInt atexit(TerminateFunction func);
extern fn ZString getenv(ZString name);
extern fn void longjmp(JmpBuf* buffer, CInt value);
extern fn CInt run_command(ZString command) @cname("system") @local;

<* Runs a command, whose output follows all that this program has printed. *>
fn CInt system(ZString str)
{
	fflush(stdout());
	return run_command(str);
}

extern fn double atof(char* str);
extern fn int atoi(char* str);
extern fn CLong atol(char* str);
extern fn CLongLong atoll(char* str);
extern fn double strtod(char* str, char** endptr);
extern fn float strtof(char* str, char** endptr);
extern fn CLong strtol(char* str, char** endptr, CInt base);
extern fn CULong strtoul(char* str, char** endptr, CInt base);

extern fn CInt abs(CInt n);
extern fn CLong labs(CLong x);
extern fn DivResult div(CInt numer, CInt denom);
extern fn LongDivResult ldiv(CLong number, CLong denom);
extern fn CInt rand();
extern fn void srand(uint seed);
extern fn void* bsearch(void* key, void* base, usz items, usz size, CompareFunction compare);
extern fn void qsort(void* base, usz items, usz size, CompareFunction compare);
extern fn ZString mktemp(char* template) @cname(env::WIN32 ??? "_mktemp" : "mktemp");

module libc @if(env::POSIX);

extern fn void* aligned_alloc(usz align, usz size);
extern fn CInt posix_memalign(void** block, usz alignment, usz size);
extern fn int setenv(ZString name, ZString value, CInt overwrite);
extern fn CInt unsetenv(ZString name);
extern fn CInt setjmp(JmpBuf* buffer);
alias malloc_usable_size = malloc_size;
