// Printing: lines of a report, with text, integers and a float.
#include <stdio.h>

int main(void) {
  const char *names[] = {"bolt", "washer", "hexagonal nut", "spring"};
  for (int i = 0; i < 200000; i++) {
    double price = i % 1000 + 0.25;
    printf("order %d: %d x %s at %.2f\n", i, i % 97 + 1, names[i % 4], price);
  }
}
