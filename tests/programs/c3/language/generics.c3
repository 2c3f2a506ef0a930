<* @require SIZE > 0 *>
module store::ring <Type, SIZE>;

struct Ring
{
	Type[SIZE] items;
	usz count;
}

const Ring EMPTY = {};

fn void Ring.add(&self, Type item) => self.items[self.count++ % SIZE] = item;
fn Type Ring.get(&self, usz index) @operator([]) => self.items[index];
fn usz Ring.len(&self) @operator(len) => self.count < SIZE ? self.count : SIZE;
fn String Ring.kind(&self) @if(Type.sizeof > 4) => "wide";
fn String Ring.kind(&self) @if(Type.sizeof <= 4) => "narrow";

module app;
import std::io, store::ring;

fn Type larger(Type a, Type b) <Type> => a > b ? a : b;

fn Type Ring.newest(&self) => self.items[(self.count - 1) % self.items.len];

alias Words = Ring{String, 2};
alias larger_int = larger{int};

fn void main()
{
	Ring{int, 3} numbers = ring::EMPTY;
	for (int i = 1; i <= 4; i++) numbers.add(i);
	foreach (n : numbers) io::printf("%d ", n);
	Words words;
	words.add("one");
	io::printfn("%s %s %s", numbers.kind(), words.kind(), words.newest());
	io::printfn("%d %.1f %d", larger_int(2, 3), larger{double}(2.5, 1), numbers[^1]);
}
