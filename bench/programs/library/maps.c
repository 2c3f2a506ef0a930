// Maps: integer keys are counted, looked up and removed. C has no map, so this is a plain chained one.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { BUCKET_BITS = 16 };
typedef struct Entry { int key, count; struct Entry *next; } Entry;

static Entry **find(Entry **buckets, int key) {
  Entry **link = &buckets[key * 2654435769u >> (32 - BUCKET_BITS)];
  while (*link && (*link)->key != key) link = &(*link)->next;
  return link;
}

static void erase(Entry **link) {
  Entry *entry = *link;
  *link = entry->next;
  free(entry);
}

int main(void) {
  uint32_t state = 1;
  long total = 0;
  for (int round = 0; round < 20; round++) {
    Entry **buckets = calloc(1 << BUCKET_BITS, sizeof *buckets);
    for (int i = 0; i < 100000; i++) {
      state = state * 1664525 + 1013904223;
      int key = (state >> 16) * 31;
      Entry **link = find(buckets, key);
      if (!*link) *link = calloc(1, sizeof(Entry));
      (*link)->key = key;
      (*link)->count++;
    }
    for (int i = 0; i < 50000; i++) {
      state = state * 1664525 + 1013904223;
      Entry **link = find(buckets, (state >> 16) * 31);
      if (!*link) continue;
      total += (*link)->count;
      if ((*link)->count == 1) erase(link);
    }
    for (int i = 0; i < 1 << BUCKET_BITS; i++) {
      for (; buckets[i]; total++) erase(&buckets[i]);
    }
    free(buckets);
  }
  printf("%ld\n", total);
}
