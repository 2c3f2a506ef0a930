// Strings: records are written as text, split into fields, compared and parsed.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  const char *cities[] = {"Oslo", "Montevideo", "Ulaanbaatar", "Accra"};
  char line[128];
  long total = 0;
  for (int i = 0; i < 300000; i++) {
    char *end = line;
    for (int stop = 0; stop < 3; stop++) end += sprintf(end, "%s,%d,", cities[(i + stop) % 4], i * 7 + stop);
    char **fields = malloc(7 * sizeof *fields);
    char *rest = line;
    for (int field = 0; rest; field++) fields[field] = strsep(&rest, ",");
    for (int field = 0; field < 6; field += 2) {
      if (strcmp(fields[field], "Accra") == 0) continue;
      total += strtol(fields[field + 1], NULL, 10) + strlen(fields[field]);
    }
    free(fields);
  }
  printf("%ld\n", total);
}
