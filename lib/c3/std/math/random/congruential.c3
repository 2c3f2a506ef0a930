<*
 Congruential generators are linear (`Lcg`), multiplicative (`Mcg`), or Melissa O'Neill's permuted ones (`Pcg`). The
 number is the size of the state, and a step gives half as many bits.
*>
module std::math::random;

const uint128 LCG_MULTIPLIER_128 @local = 0xdb36357734e34abb0050d0761fcdfc15;
const uint LCG_MULTIPLIER_32 @local = 0x915f77f5;
const ushort LCG_MULTIPLIER_16 @local = 0x915d;
const uint128 MCG_MULTIPLIER_128 @local = PHI_128;
const uint MCG_MULTIPLIER_32 @local = 0x93d765dd;
const ushort MCG_MULTIPLIER_16 @local = 0x93d5;

<* Advances the state, and gives the upper half of the old one. *>
macro upper_half($Half, state, multiplier, increment) @local
{
	var old = *state;
	*state = ($typeof(old))(old * multiplier + increment);
	return ($Half)(old >> (8 * $Half.sizeof));
}

<* Advances the state, and permutes the old one: a xorshift, then a rotation by its top `$top` bits. *>
macro permuted($Half, state, multiplier, increment, int $top) @local
{
	const int HALF = 8 * $Half.sizeof;
	var old = *state;
	*state = ($typeof(old))(old * multiplier + increment);
	$Half mixed = ($Half)((old ^ (old >> ((HALF + $top) / 2))) >> (HALF - $top));
	return $$fshr(mixed, mixed, ($Half)(old >> (2 * HALF - $top)));
}

<* A multiplicative generator's state must be odd. *>
fn void seed_odd(char[] input, char[] state) @local
{
	seeder(input, state);
	state[0] |= 1;
}

typedef Lcg128Random (Random) = uint128;

fn void Lcg128Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Lcg128Random.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Lcg128Random.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Lcg128Random.next_int(&self) @dynamic => (uint)self.next_long();
fn ulong Lcg128Random.next_long(&self) @dynamic => upper_half(ulong, (uint128*)self, LCG_MULTIPLIER_128, PHI_128);
fn uint128 Lcg128Random.next_int128(&self) @dynamic => @joined(uint128, self.next_long());
fn void Lcg128Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_long(), bytes);

typedef Lcg64Random (Random) = ulong;

fn void Lcg64Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Lcg64Random.next_byte(&self) @dynamic => (char)self.next_int();
fn ushort Lcg64Random.next_short(&self) @dynamic => (ushort)self.next_int();
fn uint Lcg64Random.next_int(&self) @dynamic => upper_half(uint, (ulong*)self, LCG_MULTIPLIER_64, PHI_64);
fn ulong Lcg64Random.next_long(&self) @dynamic => @joined(ulong, self.next_int());
fn uint128 Lcg64Random.next_int128(&self) @dynamic => @joined(uint128, self.next_int());
fn void Lcg64Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int(), bytes);

typedef Lcg32Random (Random) = uint;

fn void Lcg32Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Lcg32Random.next_byte(&self) @dynamic => (char)self.next_short();
fn ushort Lcg32Random.next_short(&self) @dynamic => upper_half(ushort, (uint*)self, LCG_MULTIPLIER_32, PHI_32);
fn uint Lcg32Random.next_int(&self) @dynamic => @joined(uint, self.next_short());
fn ulong Lcg32Random.next_long(&self) @dynamic => @joined(ulong, self.next_short());
fn uint128 Lcg32Random.next_int128(&self) @dynamic => @joined(uint128, self.next_short());
fn void Lcg32Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_short(), bytes);

typedef Lcg16Random (Random) = ushort;

fn void Lcg16Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Lcg16Random.next_byte(&self) @dynamic => upper_half(char, (ushort*)self, LCG_MULTIPLIER_16, PHI_16);
fn ushort Lcg16Random.next_short(&self) @dynamic => @joined(ushort, self.next_byte());
fn uint Lcg16Random.next_int(&self) @dynamic => @joined(uint, self.next_byte());
fn ulong Lcg16Random.next_long(&self) @dynamic => @joined(ulong, self.next_byte());
fn uint128 Lcg16Random.next_int128(&self) @dynamic => @joined(uint128, self.next_byte());
fn void Lcg16Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_byte(), bytes);

typedef Mcg128Random (Random) = uint128;

fn void Mcg128Random.set_seed(&self, char[] input) @dynamic => seed_odd(input, @as_char_view(*self));
fn char Mcg128Random.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Mcg128Random.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Mcg128Random.next_int(&self) @dynamic => (uint)self.next_long();
fn ulong Mcg128Random.next_long(&self) @dynamic => upper_half(ulong, (uint128*)self, MCG_MULTIPLIER_128, 0);
fn uint128 Mcg128Random.next_int128(&self) @dynamic => @joined(uint128, self.next_long());
fn void Mcg128Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_long(), bytes);

typedef Mcg64Random (Random) = ulong;

fn void Mcg64Random.set_seed(&self, char[] input) @dynamic => seed_odd(input, @as_char_view(*self));
fn char Mcg64Random.next_byte(&self) @dynamic => (char)self.next_int();
fn ushort Mcg64Random.next_short(&self) @dynamic => (ushort)self.next_int();
fn uint Mcg64Random.next_int(&self) @dynamic => upper_half(uint, (ulong*)self, MCG_MULTIPLIER_64, 0);
fn ulong Mcg64Random.next_long(&self) @dynamic => @joined(ulong, self.next_int());
fn uint128 Mcg64Random.next_int128(&self) @dynamic => @joined(uint128, self.next_int());
fn void Mcg64Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int(), bytes);

typedef Mcg32Random (Random) = uint;

fn void Mcg32Random.set_seed(&self, char[] input) @dynamic => seed_odd(input, @as_char_view(*self));
fn char Mcg32Random.next_byte(&self) @dynamic => (char)self.next_short();
fn ushort Mcg32Random.next_short(&self) @dynamic => upper_half(ushort, (uint*)self, MCG_MULTIPLIER_32, 0);
fn uint Mcg32Random.next_int(&self) @dynamic => @joined(uint, self.next_short());
fn ulong Mcg32Random.next_long(&self) @dynamic => @joined(ulong, self.next_short());
fn uint128 Mcg32Random.next_int128(&self) @dynamic => @joined(uint128, self.next_short());
fn void Mcg32Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_short(), bytes);

typedef Mcg16Random (Random) = ushort;

fn void Mcg16Random.set_seed(&self, char[] input) @dynamic => seed_odd(input, @as_char_view(*self));
fn char Mcg16Random.next_byte(&self) @dynamic => upper_half(char, (ushort*)self, MCG_MULTIPLIER_16, 0);
fn ushort Mcg16Random.next_short(&self) @dynamic => @joined(ushort, self.next_byte());
fn uint Mcg16Random.next_int(&self) @dynamic => @joined(uint, self.next_byte());
fn ulong Mcg16Random.next_long(&self) @dynamic => @joined(ulong, self.next_byte());
fn uint128 Mcg16Random.next_int128(&self) @dynamic => @joined(uint128, self.next_byte());
fn void Mcg16Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_byte(), bytes);

typedef Pcg128Random (Random) = uint128;

fn void Pcg128Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Pcg128Random.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Pcg128Random.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Pcg128Random.next_int(&self) @dynamic => (uint)self.next_long();
fn ulong Pcg128Random.next_long(&self) @dynamic => permuted(ulong, (uint128*)self, LCG_MULTIPLIER_128, PHI_128, 6);
fn uint128 Pcg128Random.next_int128(&self) @dynamic => @joined(uint128, self.next_long());
fn void Pcg128Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_long(), bytes);

typedef Pcg64Random (Random) = ulong;

fn void Pcg64Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Pcg64Random.next_byte(&self) @dynamic => (char)self.next_int();
fn ushort Pcg64Random.next_short(&self) @dynamic => (ushort)self.next_int();
fn uint Pcg64Random.next_int(&self) @dynamic => permuted(uint, (ulong*)self, LCG_MULTIPLIER_64, PHI_64, 5);
fn ulong Pcg64Random.next_long(&self) @dynamic => @joined(ulong, self.next_int());
fn uint128 Pcg64Random.next_int128(&self) @dynamic => @joined(uint128, self.next_int());
fn void Pcg64Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int(), bytes);

typedef Pcg32Random (Random) = uint;

fn void Pcg32Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Pcg32Random.next_byte(&self) @dynamic => (char)self.next_short();
fn ushort Pcg32Random.next_short(&self) @dynamic => permuted(ushort, (uint*)self, LCG_MULTIPLIER_32, PHI_32, 4);
fn uint Pcg32Random.next_int(&self) @dynamic => @joined(uint, self.next_short());
fn ulong Pcg32Random.next_long(&self) @dynamic => @joined(ulong, self.next_short());
fn uint128 Pcg32Random.next_int128(&self) @dynamic => @joined(uint128, self.next_short());
fn void Pcg32Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_short(), bytes);

typedef Pcg16Random (Random) = ushort;

fn void Pcg16Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Pcg16Random.next_byte(&self) @dynamic => permuted(char, (ushort*)self, LCG_MULTIPLIER_16, PHI_16, 3);
fn ushort Pcg16Random.next_short(&self) @dynamic => @joined(ushort, self.next_byte());
fn uint Pcg16Random.next_int(&self) @dynamic => @joined(uint, self.next_byte());
fn ulong Pcg16Random.next_long(&self) @dynamic => @joined(ulong, self.next_byte());
fn uint128 Pcg16Random.next_int128(&self) @dynamic => @joined(uint128, self.next_byte());
fn void Pcg16Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_byte(), bytes);

<* The 48-bit generator of drand48 and Java. *>
typedef SimpleRandom (Random) = ulong;

const ulong SIMPLE_MULTIPLIER @local = 0x5_deec_e66d;
const ulong SIMPLE_MASK @local = 0xffff_ffff_ffff;

fn void SimpleRandom.set_seed(&self, char[] input) @dynamic
{
	ulong state = SIMPLE_MULTIPLIER;
	foreach (i, byte : input) state ^= (ulong)byte << (i % 8 * 8);
	*self = (SimpleRandom)(state & SIMPLE_MASK);
}

fn uint simple_step(ulong* state) @local
{
	*state = (*state * SIMPLE_MULTIPLIER + 11) & SIMPLE_MASK;
	return (uint)(*state >> 16);
}

fn char SimpleRandom.next_byte(&self) @dynamic => (char)self.next_int();
fn ushort SimpleRandom.next_short(&self) @dynamic => (ushort)self.next_int();
fn uint SimpleRandom.next_int(&self) @dynamic => simple_step((ulong*)self);
fn ulong SimpleRandom.next_long(&self) @dynamic => @joined(ulong, self.next_int());
fn uint128 SimpleRandom.next_int128(&self) @dynamic => @joined(uint128, self.next_int());
fn void SimpleRandom.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int(), bytes);
