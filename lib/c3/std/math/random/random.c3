<* Pseudo-random numbers, not fit for secrets. A seed gives the same sequence as it does under c3c. *>
module std::math::random;

interface Random
{
	fn void set_seed(char[] input);
	fn char next_byte();
	fn ushort next_short();
	fn uint next_int();
	fn ulong next_long();
	fn uint128 next_int128();
	fn void next_bytes(char[] buffer);
}

alias DefaultRandom = Sfc64Random;

macro bool is_random(random) => $defined(Random generator = random);

<* Seeds a generator with the bytes of any value. *>
macro void seed(random, seed) => random.set_seed(@as_char_view(seed));

<* Seeds a generator differently on every call. *>
macro void seed_entropy(random) => random.set_seed(&&entropy());

<*
 A number from 0 up to, but without, `range`, each equally likely.
 @require range > 0 : "The range must not be empty"
*>
macro int next(random, uint range)
{
	if (range == 1) return 0;
	uint mask = uint.max >> $$clz(range - 1);
	uint drawn = random.next_int() & mask;
	while (drawn >= range) drawn = random.next_int() & mask;
	return (int)drawn;
}

<*
 A number from `min` to `max`, both included.
 @require max >= min : "The range must not be empty"
*>
macro int next_in_range(random, int min, int max)
{
	uint count = (uint)max - (uint)min + 1;
	return count ? (int)((uint)next(random, count) + (uint)min) : (int)random.next_int();
}

macro bool next_bool(random) => random.next_byte() & 1 != 0;

<* From 0 up to, but without, 1. *>
macro float next_float(random) => (float)(random.next_int() & 0xff_ffff) * 0x1p-24f;

<* From 0 up to, but without, 1. *>
macro double next_double(random) => (double)(random.next_long() & 0x1f_ffff_ffff_ffff) * 0x1p-53;

tlocal DefaultRandom generator_of_thread @local;
tlocal bool is_seeded @local;

<* The generator behind `rand`. It seeds itself, unless `srand` came first. *>
fn DefaultRandom* thread_generator()
{
	if (!is_seeded) seed_entropy(&generator_of_thread);
	is_seeded = true;
	return &generator_of_thread;
}

<* Seeds this thread's default generator. *>
fn void srand(ulong seed) @builtin
{
	generator_of_thread.set_seed(@as_char_view(seed));
	is_seeded = true;
}

<* From 0 up to, but without, `range`. *>
fn int rand(int range) @builtin => next(thread_generator(), range);
fn int rand_in_range(int min, int max) @builtin => next_in_range(thread_generator(), min, max);
<* From 0 up to, but without, 1. *>
fn double rnd() @builtin => next_double(thread_generator());

// For writing a generator: wider values from narrower ones, the upper half first.

macro uint128 @long_to_int128(#function) => @joined(uint128, #function);
macro ulong @int_to_long(#function) => @joined(ulong, #function);
macro uint @short_to_int(#function) => @joined(uint, #function);
macro ushort @char_to_short(#function) => @joined(ushort, #function);

<* The low bits of one value if that is enough, or else as many values as fill the type. *>
macro @joined($Type, #function) @private
{
	$Type joined = ($Type)#function;
	$if $sizeof(#function) < $Type.sizeof:
		for (usz filled = $sizeof(#function); filled < $Type.sizeof; filled += $sizeof(#function))
		{
			joined = ($Type)(joined << (8 * $sizeof(#function))) | ($Type)#function;
		}
	$endif
	return joined;
}

macro void @random_value_to_bytes(#function, char[] bytes)
{
	for (usz filled = 0; filled < bytes.len; filled += $sizeof(#function))
	{
		var value = #function;
		mem::copy(bytes.ptr + filled, &value, min((usz)$sizeof(value), bytes.len - filled));
	}
}
