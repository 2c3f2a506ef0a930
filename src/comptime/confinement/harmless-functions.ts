/**
 * The C functions that confined code may call. The kernel would stop the others from doing harm, but the program would
 * then go on with a failure that it does not have in a build. What is printed goes nowhere.
 */
const FUNCTIONS = `
  malloc calloc realloc reallocarray free aligned_alloc posix_memalign memalign malloc_usable_size getpagesize
  memcpy memmove memset memcmp memchr memrchr memmem bcmp bzero
  strlen strnlen strcmp strncmp strcasecmp strncasecmp strcoll strcpy strncpy stpcpy strcat strncat strchr strrchr
  strstr strspn strcspn strpbrk strtok strtok_r strdup strndup strerror
  isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper
  atoi atol atoll atof strtol strtoul strtoll strtoull strtof strtod sscanf sprintf snprintf vsprintf vsnprintf
  abs labs llabs div ldiv qsort bsearch rand srand rand_r random srandom getrandom
  printf vprintf fprintf vfprintf dprintf puts putchar fputs fputc putc fwrite fflush write perror isatty fileno
  time clock_gettime gettimeofday nanosleep usleep sleep getenv getpid dlsym __errno_location
  pthread_self pthread_mutex_init pthread_mutex_destroy pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock
  pthread_mutexattr_init pthread_mutexattr_settype pthread_mutexattr_destroy
  exit _exit _Exit quick_exit abort raise`;

/** Each also has a `float` form, which ends in `f`. */
const MATHEMATICS = `
  acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim floor fma fmax
  fmin fmod frexp hypot ldexp lgamma llround log log10 log1p log2 lrint lround modf nearbyint nextafter pow remainder
  rint round scalbn sin sinh sqrt tan tanh tgamma trunc`;

const words = (text: string) => text.trim().split(/\s+/);

export const HARMLESS_FUNCTIONS: ReadonlySet<string> = new Set([
  ...words(FUNCTIONS),
  ...words(MATHEMATICS).flatMap((name) => [name, `${name}f`]),
]);
