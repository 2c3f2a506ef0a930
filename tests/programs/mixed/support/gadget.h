/* What real headers are made of. All is inline, so there is nothing to link. */
#include <stddef.h>
#include <stdbool.h>
#include <string.h>

#define GADGET_NAME "gadget"
#define GADGET_ALL 0xFFFFFFFFu
#define GADGET_RATE 1.5
#define Gadget_Max 9
#define GADGET_TWICE(x) ((x) * 2)

enum mode { MODE_READ = 1, MODE_WRITE = 2 };
enum { LOOSE = 7 };
typedef struct handle handle;
typedef union { int whole; unsigned char bytes[4]; } VALUE;
typedef struct gadget_event {
    int Type;
    union { int key; struct { short x, y; }; };
    const char *module;
    char tail[];
} gadget_event;
typedef int (*visitor)(void *user, int item);
struct driver { size_t (*measure)(const char *text, const void *user); };
struct pair { int first, second; };

static int gadget_count = 3;
static inline int pair(struct pair p) { return p.first + p.second; }
static inline int GadgetOpen(enum mode mode, size_t size, bool is_wide) { return mode * 100 + size + is_wide; }
static inline size_t measure(const char *text, const void *user) { return strlen(text) + (user != NULL); }
static const struct driver DRIVER = { measure };
static inline handle *gadget_handle(void) { return NULL; }
static inline int gadget_area(const gadget_event *event) { return event->x * event->y + event->Type; }
static inline int gadget_walk(visitor visit, void *user) { return visit ? visit(user, 1) + visit(user, 2) : -1; }
