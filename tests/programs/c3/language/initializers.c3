import std::io;

struct Vector
{
	union
	{
		struct { int x, y, z; }
		int[3] lanes;
	}
}

struct Base { int id; int size; }
struct Derived { inline Base base; int[4] marks; }

const int[*] SPARSE = { [1] = 5, [3..4] = 7 };
int[] shared = { 1, 2, 3 };

struct Node { Node* next; int value; }
Node ring = { &ring, 9 };

fn void main()
{
	Vector v = { 1, 2, 3 };
	io::printfn("%s %d", v.lanes, v.z);

	int n = 4;
	Derived d = { .id = n, .marks[1..2] = n + 1 };
	Derived copy = { ...d, .size = 8 };
	io::printfn("%d %d %s", copy.id, copy.size, copy.marks);

	shared[0] = 10;
	io::printfn("%s %s %d", SPARSE, shared, ring.next.next.value);

	int[3] three = { 1, 2, 3 };
	int[*] joined = { 0, ...three, n };
	int[2] middle = joined[1:2];
	joined[3..] = 0;
	joined[:2] = middle[..];
	io::printfn("%s %s", joined, joined[^2..]);
}
