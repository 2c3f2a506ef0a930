#include <stdio.h>
/* glibc has this one, under a name of its own. */
extern const char libc_name[] __asm__("_libc_intl_domainname");
typedef struct { char name[8]; } Badge;
typedef struct { int size; char text[]; } Note;
static inline Badge make_badge(void) { return (Badge){ "ada" }; }
static inline Note *shared_note(void) { static Note note = { 2, "hi" }; return &note; }
