<* Two values of any types. *>
module std::collections::pair <Type1, Type2>;
import std::io;

struct Pair (Printable)
{
	Type1 first;
	Type2 second;
}

<* Stores the members through two pointers. *>
macro void Pair.unpack(&self, a, b)
{
	*a = self.first;
	*b = self.second;
}

fn bool Pair.equal(self, Pair other) @operator(==) @if(types::has_equals(Type1) &&& types::has_equals(Type2))
{
	return self.first == other.first && self.second == other.second;
}

fn usz? Pair.to_format(&self, Formatter* f) @dynamic => f.printf("{ %s, %s }", self.first, self.second);

<* Three values of any types. *>
module std::collections::triple <Type1, Type2, Type3>;
import std::io;

struct Triple (Printable)
{
	Type1 first;
	Type2 second;
	Type3 third;
}

<* Stores the members through three pointers. *>
macro void Triple.unpack(&self, a, b, c)
{
	*a = self.first;
	*b = self.second;
	*c = self.third;
}

fn bool Triple.equal(self, Triple other) @operator(==)
	@if(types::has_equals(Type1) &&& types::has_equals(Type2) &&& types::has_equals(Type3))
{
	return self.first == other.first && self.second == other.second && self.third == other.third;
}

fn usz? Triple.to_format(&self, Formatter* f) @dynamic
{
	return f.printf("{ %s, %s, %s }", self.first, self.second, self.third);
}

<* `Tuple`, another name for a pair. *>
module std::collections::tuple <Type1, Type2>;

<* The older name of Pair. *>
struct Tuple
{
	Type1 first;
	Type2 second;
}
