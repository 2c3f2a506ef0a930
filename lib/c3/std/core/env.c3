<* What the program is being built for, and how. *>
module std::core::env;

enum CompilerOptLevel { O0, O1, O2, O3 }
enum MemoryEnvironment { NORMAL, SMALL, TINY, NONE }

enum OsType
{
	UNKNOWN, NONE, ANANAS, CLOUD_ABI, DRAGON_FLY, FREEBSD, FUCHSIA, IOS, KFREEBSD, LINUX, PS3, MACOS, NETBSD, OPENBSD,
	SOLARIS, WIN32, HAIKU, MINIX, RTEMS, NACL, CNK, AIX, CUDA, NVOPENCL, AMDHSA, PS4, ELFIAMCU, TVOS, WATCHOS, MESA3D,
	CONTIKI, AMDPAL, HERMITCORE, HURD, WASI, EMSCRIPTEN, ANDROID,
}

enum ArchType
{
	UNKNOWN, ARM, ARMB, AARCH64, AARCH64_BE, AARCH64_32, ARC, AVR, BPFEL, BPFEB, HEXAGON, MIPS, MIPSEL, MIPS64,
	MIPS64EL, MSP430, PPC, PPC64, PPC64LE, R600, AMDGCN, RISCV32, RISCV64, SPARC, SPARCV9, SPARCEL, SYSTEMZ, TCE, TCELE,
	THUMB, THUMBEB, X86, X86_64, XCORE, NVPTX, NVPTX64, LE32, LE64, AMDIL, AMDIL64, HSAIL, HSAIL64, SPIR, SPIR64,
	KALIMBA, SHAVE, LANAI, WASM32, WASM64, RSCRIPT32, RSCRIPT64, XTENSA,
}

const OsType OS_TYPE = OsType.from_ordinal($$OS_TYPE);
const bool LIBC = $$COMPILER_LIBC_AVAILABLE;
const bool CUSTOM_LIBC = false;
const bool NO_LIBC = !LIBC;
const bool LINUX = OS_TYPE == OsType.LINUX;
const bool WIN32 = OS_TYPE == OsType.WIN32;
const bool DARWIN = OS_TYPE == OsType.MACOS;
const bool ANDROID = OS_TYPE == OsType.ANDROID;
const bool FREEBSD = OS_TYPE == OsType.FREEBSD;
const bool NETBSD = OS_TYPE == OsType.NETBSD;
const bool OPENBSD = OS_TYPE == OsType.OPENBSD;
const bool WASI = OS_TYPE == OsType.WASI;
const bool BSD_FAMILY = FREEBSD || NETBSD || OPENBSD;
const bool POSIX = !WIN32;
const bool NATIVE_STACKTRACE = LINUX;
const bool NATIVE_THREADING = true;
const bool HAS_NATIVE_ERRNO = true;

macro bool os_is_darwin() @const => DARWIN;
macro bool os_is_posix() @const => POSIX;

// Every target has an operating system and a C library.
const bool FREESTANDING = false;
const bool FREESTANDING_PE32 = false;
const bool FREESTANDING_MACHO = false;
const bool FREESTANDING_ELF = false;
const bool FREESTANDING_WASM = false;
const bool WASM_NOLIBC @builtin = false;

const ArchType ARCH_TYPE = ArchType.from_ordinal($$ARCH_TYPE);
const bool X86_64 = ARCH_TYPE == ArchType.X86_64;
const bool X86 = ARCH_TYPE == ArchType.X86;
const bool AARCH64 = ARCH_TYPE == ArchType.AARCH64;
const bool WASM = ARCH_TYPE == ArchType.WASM32 || ARCH_TYPE == ArchType.WASM64;
const REGISTER_SIZE = $$REGISTER_SIZE;
const bool ARCH_32_BIT = REGISTER_SIZE == 32;
const bool ARCH_64_BIT = REGISTER_SIZE == 64;
const usz MAX_VECTOR_SIZE = $$MAX_VECTOR_SIZE;
const bool BIG_ENDIAN = $$PLATFORM_BIG_ENDIAN;
const bool I128_NATIVE_SUPPORT = $$PLATFORM_I128_SUPPORTED;
<* 128-bit integers work on every target, with the processor's help or without. *>
const bool I128_SUPPORT = true;
const bool F16_SUPPORT = $$PLATFORM_F16_SUPPORTED;
const bool F128_SUPPORT = $$PLATFORM_F128_SUPPORTED;
const MemoryEnvironment MEMORY_ENV = MemoryEnvironment.from_ordinal($$MEMORY_ENVIRONMENT);

const CompilerOptLevel COMPILER_OPT_LEVEL = CompilerOptLevel.from_ordinal($$COMPILER_OPT_LEVEL);
const bool COMPILER_SAFE_MODE = $$COMPILER_SAFE_MODE;
const bool DEBUG_SYMBOLS = $$DEBUG_SYMBOLS;
const bool BACKTRACE = $$BACKTRACE;
const bool PANIC_MSG = $$PANIC_MSG;
const bool BENCHMARKING = $$BENCHMARKING;
const bool TESTING = $$TESTING;
const bool TRACK_MEMORY = DEBUG_SYMBOLS && (COMPILER_SAFE_MODE || TESTING);
const bool ADDRESS_SANITIZER = $$ADDRESS_SANITIZER;
const bool MEMORY_SANITIZER = $$MEMORY_SANITIZER;
const bool THREAD_SANITIZER = $$THREAD_SANITIZER;
const bool ANY_SANITIZER = ADDRESS_SANITIZER || MEMORY_SANITIZER || THREAD_SANITIZER;
const bool OLD_IO = $feature(OLD_IO);
const BUILTIN_EXPECT_IS_DISABLED = $feature(DISABLE_BUILTIN_EXPECT);
const BUILTIN_PREFETCH_IS_DISABLED = $feature(DISABLE_BUILTIN_PREFETCH);

const String COMPILER_BUILD_HASH = $$BUILD_HASH;
const String COMPILER_BUILD_DATE = $$BUILD_DATE;
const usz LLVM_VERSION = $$LLVM_VERSION;
const int LANGUAGE_DEV_VERSION = $$LANGUAGE_DEV_VERSION;
const String[] AUTHORS = $$AUTHORS;
const String[] AUTHOR_EMAILS = $$AUTHOR_EMAILS;
const String PROJECT_VERSION = $$PROJECT_VERSION;
