// Memory: a sieve of primes, and a walk through a large permutation.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int count_primes(bool *is_composite, int len) {
  int count = 0;
  for (int n = 2; n < len; n++) {
    if (is_composite[n]) continue;
    count++;
    for (int multiple = n * 2; multiple < len; multiple += n) is_composite[multiple] = true;
  }
  return count;
}

static long walk(int *next, int len, int steps) {
  for (int i = 0; i < len; i++) next[i] = (i * 1029 + 12345) & (len - 1);
  long sum = 0;
  int position = 0;
  for (int step = 0; step < steps; step++) {
    position = next[position];
    sum += position;
  }
  return sum;
}

int main(void) {
  bool *is_composite = calloc(2000000, sizeof(bool));
  int *next = calloc(131072, sizeof(int));
  long total = 0;
  for (int round = 0; round < 10; round++) {
    for (int i = 0; i < 2000000; i++) is_composite[i] = false;
    total += count_primes(is_composite, 2000000) + walk(next, 131072, 500000 + round);
  }
  printf("%ld\n", total);
}
