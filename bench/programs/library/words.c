// Maps with text keys: the words of a long text are counted, in the C library's hash table.
#include <search.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  const char *syllables[] = {"ka", "lo", "min", "ur", "ste", "a", "phon", "di"};
  char *text = malloc(100000 * 21), *end = text;
  uint32_t state = 1;
  for (int i = 0; i < 100000; i++) {
    if (i > 0) end = stpcpy(end, " ");
    for (int part = 0; part <= i % 5; part++) {
      state = state * 1664525 + 1013904223;
      end = stpcpy(end, syllables[state >> 29]);
    }
  }
  long total = 0;
  for (int round = 0; round < 12; round++) {
    char *copy = strdup(text);
    hcreate(65536);
    for (char *rest = copy; rest;) {
      ENTRY *entry = hsearch((ENTRY){strsep(&rest, " "), NULL}, ENTER);
      if (!entry->data) total++;
      entry->data = (void *)((intptr_t)entry->data + 1);
    }
    total += (intptr_t)hsearch((ENTRY){"kalo", NULL}, FIND)->data;
    hdestroy();
    free(copy);
  }
  printf("%ld\n", total);
}
