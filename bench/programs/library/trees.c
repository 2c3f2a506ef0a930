// Allocation: binary trees are built, measured and freed, node by node.
#include <stdio.h>
#include <stdlib.h>

typedef struct Node { struct Node *left, *right; } Node;

static Node *grow(int depth) {
  Node *node = calloc(1, sizeof(Node));
  if (depth > 0) {
    node->left = grow(depth - 1);
    node->right = grow(depth - 1);
  }
  return node;
}

static int count(const Node *node) { return node ? 1 + count(node->left) + count(node->right) : 0; }

static void release(Node *node) {
  if (!node) return;
  release(node->left);
  release(node->right);
  free(node);
}

int main(void) {
  int total = 0;
  for (int round = 0; round < 600; round++) {
    Node *tree = grow(4 + round % 12);
    total += count(tree);
    release(tree);
  }
  printf("%d\n", total);
}
