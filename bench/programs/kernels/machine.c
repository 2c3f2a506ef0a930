// Branches: an interpreter for a register machine, which counts the steps of Collatz sequences.
#include <stdio.h>

typedef enum { SET, COPY, ADD, TRIPLE, HALVE, JUMP, JUMP_IF_ODD, JUMP_IF_LESS, HALT } Op;
typedef struct { Op op; int a, b, target; } Instruction;

static void execute(const Instruction *code, long *registers) {
  for (int next = 0;;) {
    const Instruction *instruction = &code[next++];
    switch (instruction->op) {
      case SET: registers[instruction->a] = instruction->b; break;
      case COPY: registers[instruction->a] = registers[instruction->b]; break;
      case ADD: registers[instruction->a] += instruction->b; break;
      case TRIPLE: registers[instruction->a] *= 3; break;
      case HALVE: registers[instruction->a] /= 2; break;
      case JUMP: next = instruction->target; break;
      case JUMP_IF_ODD: if (registers[instruction->a] & 1) next = instruction->target; break;
      case JUMP_IF_LESS: if (registers[instruction->a] < instruction->b) next = instruction->target; break;
      case HALT: return;
    }
  }
}

int main(void) {
  Instruction code[] = {
    {SET, 0, 1, 0},
    {COPY, 1, 0, 0},
    {JUMP_IF_LESS, 1, 2, 10},
    {ADD, 2, 1, 0},
    {JUMP_IF_ODD, 1, 0, 7},
    {HALVE, 1, 0, 0},
    {JUMP, 0, 0, 2},
    {TRIPLE, 1, 0, 0},
    {ADD, 1, 1, 0},
    {JUMP, 0, 0, 2},
    {ADD, 0, 1, 0},
    {JUMP_IF_LESS, 0, 60000, 1},
    {HALT, 0, 0, 0},
  };
  long registers[3] = {0};
  execute(code, registers);
  printf("%ld\n", registers[2]);
}
