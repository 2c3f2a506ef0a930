<* BLAKE3, by O'Connor, Aumasson, Neves and Wilcox-O'Hearn: a tree of chunks, with output of any length. *>
module std::hash::blake3;
import std::hash::blake2 @public, std::hash::sha2;

const BLOCK_SIZE = 64;
const CHUNK_SIZE = 1024;
const KEY_SIZE = 32;
const KEY_SIZE_WORDS = KEY_SIZE / uint.sizeof;
const OUT_SIZE = 32;
const MAX_DEPTH = 54;
const uint[8] IV = sha2::ROOTS_32;

const char[16][7] MESSAGE_SCHEDULE = {
	{ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 },
	{ 2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8 },
	{ 3, 4, 10, 12, 13, 2, 7, 14, 6, 5, 9, 0, 11, 15, 8, 1 },
	{ 10, 7, 12, 9, 14, 3, 13, 15, 4, 0, 11, 2, 5, 8, 1, 6 },
	{ 12, 13, 9, 11, 15, 10, 14, 8, 7, 2, 5, 3, 0, 1, 6, 4 },
	{ 9, 14, 11, 5, 8, 12, 15, 1, 13, 3, 0, 10, 2, 6, 4, 7 },
	{ 11, 15, 5, 0, 1, 9, 8, 6, 14, 10, 2, 12, 3, 4, 7, 13 },
};

constdef Blake3Flags : inline char
{
	CHUNK_START = 1,
	CHUNK_END = 2,
	PARENT = 4,
	ROOT = 8,
	KEYED_HASH = 16,
	DERIVE_KEY_CONTEXT = 32,
	DERIVE_KEY_MATERIAL = 64,
}

<* The inputs of one compression. *>
struct Blake3Node @local
{
	uint[8] chain;
	uint[16] block;
	ulong counter;
	uint size;
	uint flags;
}

struct Blake3
{
	uint[KEY_SIZE_WORDS] key;
	char flags;
	<* The block being filled; its counter is the number of its chunk. *>
	Blake3Node node;
	uint blocks_done;
	<* The roots of the complete subtrees, largest first. *>
	uint[8][MAX_DEPTH] subtrees;
	usz subtree_count;
}

fn uint[16] Blake3Node.compressed(&self)
{
	uint[16] v @noinit;
	v[:8] = self.chain[..];
	v[8:4] = IV[:4];
	*(uint[4]*)&v[12] = { (uint)self.counter, (uint)(self.counter >> 32), self.size, self.flags };
	for (usz i = 0; i < MESSAGE_SCHEDULE.len; i++) blake2::round(&v[0], &self.block[0], &MESSAGE_SCHEDULE[i][0]);
	foreach (i, word : self.chain)
	{
		v[i] ^= v[i + 8];
		v[i + 8] ^= word;
	}
	return v;
}

fn uint[8] Blake3Node.chaining_value(&self)
{
	uint[16] output = self.compressed();
	return output[:8];
}

fn Blake3Node Blake3.parent_of(&self, uint[8] left, Blake3Node* right)
{
	Blake3Node parent = { .chain = self.key, .size = BLOCK_SIZE, .flags = self.flags | Blake3Flags.PARENT };
	*(uint[8][2]*)&parent.block = { left, right.chaining_value() };
	return parent;
}

fn void Blake3.start_chunk(&self, ulong number)
{
	self.node = { .chain = self.key, .counter = number, .flags = self.flags | Blake3Flags.CHUNK_START };
	self.blocks_done = 0;
}

fn void Blake3.end_block(&self)
{
	Blake3Node node = self.node;
	if (++self.blocks_done < CHUNK_SIZE / BLOCK_SIZE)
	{
		self.node = { .chain = node.chaining_value(), .counter = node.counter, .flags = self.flags };
		return;
	}
	node.flags |= Blake3Flags.CHUNK_END;
	ulong chunks = node.counter + 1;
	for (ulong rest = chunks; rest % 2 == 0; rest /= 2)
	{
		node = self.parent_of(self.subtrees[--self.subtree_count], &node);
	}
	self.subtrees[self.subtree_count++] = node.chaining_value();
	self.start_chunk(chunks);
}

<* @require key.len == 0 || key.len == KEY_SIZE : "A key has 32 bytes" *>
fn void Blake3.init(&self, char[] key = {}, char explicit_flags = 0)
{
	self.key = IV;
	mem::copy(&self.key, key.ptr, key.len);
	self.flags = explicit_flags || !key.len ? explicit_flags : Blake3Flags.KEYED_HASH;
	self.subtree_count = 0;
	self.start_chunk(0);
}

<* A hasher that derives keys for the purpose that `context` names. *>
fn Blake3 new_from_context(char[] context)
{
	Blake3 hasher @noinit;
	char[KEY_SIZE] key @noinit;
	hasher.init({}, Blake3Flags.DERIVE_KEY_CONTEXT);
	hasher.update(context);
	hasher.final(&key, KEY_SIZE);
	hasher.init(&key, Blake3Flags.DERIVE_KEY_MATERIAL);
	return hasher;
}

<* `use_tbb` asks for threads, which do not change the result; none are used. *>
fn void Blake3.update(&self, char[] input, bool use_tbb = false)
{
	while (input.len)
	{
		if (self.node.size == BLOCK_SIZE) self.end_block();
		usz taken = min((usz)BLOCK_SIZE - self.node.size, input.len);
		mem::copy((char*)&self.node.block + self.node.size, input.ptr, taken);
		self.node.size += (uint)taken;
		input = input[taken:input.len - taken];
	}
}

<*
 Writes `into_len` bytes of the output, from offset `seek` on. The hasher is unchanged.
 @require into_len <= into.len : "The output does not fit"
*>
fn void Blake3.final(&self, char[] into, usz into_len, usz seek = 0)
{
	Blake3Node root = self.node;
	root.flags |= Blake3Flags.CHUNK_END;
	foreach_r (left : self.subtrees[:self.subtree_count]) root = self.parent_of(left, &root);
	root.flags |= Blake3Flags.ROOT;
	char[BLOCK_SIZE] output @noinit;
	foreach (i, &byte : into[:into_len])
	{
		root.counter = (seek + i) / BLOCK_SIZE;
		if (i == 0 || (seek + i) % BLOCK_SIZE == 0) output = bitcast(root.compressed(), char[BLOCK_SIZE]);
		*byte = output[(seek + i) % BLOCK_SIZE];
	}
}

fn void Blake3.destroy(&self) => mem::zero_volatile(@as_char_view(*self));

macro char[*] hash(char[] data, char[] key = {}, usz seek = 0, usz $out_size = 32)
{
	Blake3 hasher @noinit;
	hasher.init(key);
	return digest(&hasher, data, seek, $out_size);
}

macro char[*] ctx_hash(char[] data, char[] context, usz seek = 0, usz $out_size = 32)
{
	return digest(&&new_from_context(context), data, seek, $out_size);
}

macro digest(Blake3* hasher, char[] data, usz seek, usz $size) @private
{
	char[$size] result @noinit;
	hasher.update(data);
	hasher.final(&result, $size, seek);
	hasher.destroy();
	return result;
}
