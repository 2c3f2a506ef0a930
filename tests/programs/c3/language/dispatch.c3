import std::io;

interface Named { fn String name(); }
interface Animal : Named
{
	fn int legs(int lost = 0);
	fn void sing() @optional;
}

struct Bird (Animal) { String kind; }
fn String Bird.name(&self) @dynamic => self.kind;
fn int Bird.legs(&self, int lost = 0) @dynamic => 2 - lost;
fn void Bird.sing(&self) @dynamic => io::printn("tweet");

struct Penguin { inline Bird bird; }

struct Dog (Animal) { int age; }
fn String Dog.name(&self) @dynamic => "dog";
fn int Dog.legs(&self, int lost = 0) @dynamic => 4 - lost;

fn String classify(any value)
{
	switch (value.type)
	{
		case Bird: return "a bird";
		case int: return "a number";
		default: return "something";
	}
}

fn int steps(int state)
{
	int count;
	switch OUTER: (state)
	{
		case 0..2:
			count++;
			nextcase state + 3;
		case 3:
		case 4:
			defer count += 10;
			for (;;) nextcase OUTER: default;
		default:
			count += 100;
	}
	return count;
}

fn void main()
{
	Penguin penguin = { { "penguin" } };
	Animal[*] animals = { &penguin, &&(Dog){ 3 } };
	foreach_r (animal : animals)
	{
		Named named = animal;
		io::printfn("%s %d %d", named.name(), animal.legs(), animal.legs(lost: 1));
		if (&animal.sing) animal.sing();
	}
	io::printfn("%s, %s, %s", classify(&penguin), classify(&&1), classify(animals[1]));
	io::printfn("%d %d %d", steps(0), steps(2), steps(4));
	io::printfn("%s", (Named)null);
}
