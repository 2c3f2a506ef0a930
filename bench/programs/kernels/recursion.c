// Recursion and calls: Fibonacci numbers, Takeuchi's function and the placing of queens.
#include <stdbool.h>
#include <stdio.h>

static int fibonacci(int n) {
  if (n < 2) return n;
  return fibonacci(n - 1) + fibonacci(n - 2);
}

static int takeuchi(int x, int y, int z) {
  if (y >= x) return z;
  return takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y));
}

static bool is_safe(const int *columns, int row, int column) {
  for (int earlier = 0; earlier < row; earlier++) {
    int distance = columns[earlier] - column;
    if (distance == 0 || distance == row - earlier || distance == earlier - row) return false;
  }
  return true;
}

static int place_queens(int *columns, int size, int row) {
  if (row == size) return 1;
  int count = 0;
  for (int column = 0; column < size; column++) {
    if (!is_safe(columns, row, column)) continue;
    columns[row] = column;
    count += place_queens(columns, size, row + 1);
  }
  return count;
}

int main(void) {
  int columns[11];
  printf("%d %d %d\n", fibonacci(35), takeuchi(30, 20, 11), place_queens(columns, 11, 0));
}
