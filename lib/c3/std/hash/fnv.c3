<* The 32-bit FNV-1a hash of Fowler, Noll and Vo. *>
module std::hash::fnv32a;

typedef Fnv32a = uint;

fn void Fnv32a.init(&self)
{
	*self = (Fnv32a)0x811c9dc5;
}

fn void Fnv32a.update_char(&self, char c) @inline
{
	*self = (Fnv32a)(((uint)*self ^ c) * 0x01000193);
}

fn void Fnv32a.update(&self, char[] data)
{
	foreach (c : data) self.update_char(c);
}

fn uint hash(char[] data)
{
	Fnv32a hasher;
	hasher.init();
	hasher.update(data);
	return (uint)hasher;
}

<* The 64-bit FNV-1a hash. *>
module std::hash::fnv64a;

typedef Fnv64a = ulong;

fn void Fnv64a.init(&self)
{
	*self = (Fnv64a)0xcbf29ce484222325;
}

fn void Fnv64a.update_char(&self, char c) @inline
{
	*self = (Fnv64a)(((ulong)*self ^ c) * 0x100000001b3);
}

fn void Fnv64a.update(&self, char[] data)
{
	foreach (c : data) self.update_char(c);
}

fn ulong hash(char[] data)
{
	Fnv64a hasher;
	hasher.init();
	hasher.update(data);
	return (ulong)hasher;
}
