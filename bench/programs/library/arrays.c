// Arrays: lists are grown, filtered, sorted and emptied.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { int *items; size_t len, capacity; } List;

static void push(List *list, int item) {
  if (list->len == list->capacity) {
    list->capacity = list->capacity ? list->capacity * 2 : 16;
    list->items = realloc(list->items, list->capacity * sizeof item);
  }
  list->items[list->len++] = item;
}

static int compare(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int main(void) {
  uint32_t state = 1;
  long total = 0;
  for (int round = 0; round < 2000; round++) {
    List numbers = {0}, chosen = {0};
    for (int i = 0; i < 5000; i++) {
      state = state * 1664525 + 1013904223;
      push(&numbers, state >> 12);
    }
    for (size_t i = 0; i < numbers.len; i++) {
      if (numbers.items[i] % 32 == 0) push(&chosen, numbers.items[i]);
    }
    qsort(chosen.items, chosen.len, sizeof(int), compare);
    total += chosen.items[chosen.len / 2];
    while (numbers.len > 0) total += numbers.items[--numbers.len];
    free(numbers.items);
    free(chosen.items);
  }
  printf("%ld\n", total);
}
