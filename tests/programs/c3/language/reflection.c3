import std::io;

struct Record @tag("table", "records")
{
	char flag;
	long id @tag("key", true);
	struct inner { short a, b; }
}

fn void Record.touch(&self) {}

enum Planet : char (double mass, String moon)
{
	EARTH { 1.0, "Luna" },
	MARS { 0.1, "Phobos" },
}

constdef Permission : uint { READ = 4, WRITE = 2, BOTH = READ | WRITE }

alias Visitor = fn bool(int depth, String name);

fn void main()
{
	Record record = { .flag = 1, .id = 2 };
	$foreach $member : Record.membersof:
		io::printfn("%s at %d, %s", $member.nameof, $member.offsetof, $member.has_tagof("key"));
	$endforeach
	Record.membersof[1].set(record, 40);
	io::printfn("%d %s %d", Record.membersof[1].get(record), Record.tagof("table"), $offsetof(record.inner.b));
	io::printfn("%s %s", Record.methodsof[0], Record.qnameof);

	Planet planet = Planet.lookup_field(moon, "Phobos")!!;
	io::printfn("%s %.1f %s %d", planet, planet.mass, Planet.names, Permission.BOTH);
	io::printfn("%s %s", Visitor.paramsof[1].name, Visitor.returns.nameof);

	typeid type = int[3].typeid;
	io::printfn("%s %d %d %s", type.kindof, type.len, type.sizeof, type.inner == int);
	io::printfn("%s %s %s", $defined(record.id), $defined(record.other), $defined(int x = 1.5));
}
