// Branches: an interpreter for a register machine, which counts the steps of Collatz sequences.
import std::io;

enum Op { SET, COPY, ADD, TRIPLE, HALVE, JUMP, JUMP_IF_ODD, JUMP_IF_LESS, HALT }
struct Instruction { Op op; int a, b, target; }

fn void execute(Instruction[] code, long[] registers)
{
	int next;
	while (true)
	{
		Instruction* instruction = &code[next++];
		switch (instruction.op)
		{
			case SET: registers[instruction.a] = instruction.b;
			case COPY: registers[instruction.a] = registers[instruction.b];
			case ADD: registers[instruction.a] += instruction.b;
			case TRIPLE: registers[instruction.a] *= 3;
			case HALVE: registers[instruction.a] /= 2;
			case JUMP: next = instruction.target;
			case JUMP_IF_ODD: if (registers[instruction.a] & 1) next = instruction.target;
			case JUMP_IF_LESS: if (registers[instruction.a] < instruction.b) next = instruction.target;
			case HALT: return;
		}
	}
}

fn void main()
{
	Instruction[*] code = {
		{ SET, 0, 1, 0 },
		{ COPY, 1, 0, 0 },
		{ JUMP_IF_LESS, 1, 2, 10 },
		{ ADD, 2, 1, 0 },
		{ JUMP_IF_ODD, 1, 0, 7 },
		{ HALVE, 1, 0, 0 },
		{ JUMP, 0, 0, 2 },
		{ TRIPLE, 1, 0, 0 },
		{ ADD, 1, 1, 0 },
		{ JUMP, 0, 0, 2 },
		{ ADD, 0, 1, 0 },
		{ JUMP_IF_LESS, 0, 60000, 1 },
		{ HALT, 0, 0, 0 },
	};
	long[3] registers;
	execute(&code, &registers);
	io::printn(registers[2]);
}
