<* `Sfc`: Chris Doty-Humphrey's small fast chaotic generators. The number is the bits that a step gives. *>
module std::math::random;

macro chaotic_step(state, increment, int $right, int $left, int $rotation) @local
{
	var $Word = $typeof(*state);
	$Word result = ($Word)(state[0] + state[1] + state[3]);
	state[0] = state[1] ^ (state[1] >> $right);
	state[1] = ($Word)(state[2] + (state[2] << $left));
	state[2] = ($Word)($$fshl(state[2], state[2], ($Word)$rotation) + result);
	state[3] += increment;
	return result;
}

typedef Sfc128Random (Random) = uint128[4];

fn void Sfc128Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Sfc128Random.next_byte(&self) @dynamic => (char)self.next_int128();
fn ushort Sfc128Random.next_short(&self) @dynamic => (ushort)self.next_int128();
fn uint Sfc128Random.next_int(&self) @dynamic => (uint)self.next_int128();
fn ulong Sfc128Random.next_long(&self) @dynamic => (ulong)self.next_int128();
fn uint128 Sfc128Random.next_int128(&self) @dynamic => chaotic_step((uint128*)self, PHI_128, 11, 3, 88);
fn void Sfc128Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int128(), bytes);

typedef Sfc64Random (Random) = ulong[4];

fn void Sfc64Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Sfc64Random.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Sfc64Random.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Sfc64Random.next_int(&self) @dynamic => (uint)self.next_long();
fn ulong Sfc64Random.next_long(&self) @dynamic => chaotic_step((ulong*)self, PHI_64, 11, 3, 24);
fn uint128 Sfc64Random.next_int128(&self) @dynamic => @joined(uint128, self.next_long());
fn void Sfc64Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_long(), bytes);

typedef Sfc32Random (Random) = uint[4];

fn void Sfc32Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Sfc32Random.next_byte(&self) @dynamic => (char)self.next_int();
fn ushort Sfc32Random.next_short(&self) @dynamic => (ushort)self.next_int();
fn uint Sfc32Random.next_int(&self) @dynamic => chaotic_step((uint*)self, PHI_32, 9, 3, 21);
fn ulong Sfc32Random.next_long(&self) @dynamic => @joined(ulong, self.next_int());
fn uint128 Sfc32Random.next_int128(&self) @dynamic => @joined(uint128, self.next_int());
fn void Sfc32Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int(), bytes);

typedef Sfc16Random (Random) = ushort[4];

fn void Sfc16Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Sfc16Random.next_byte(&self) @dynamic => (char)self.next_short();
fn ushort Sfc16Random.next_short(&self) @dynamic => chaotic_step((ushort*)self, PHI_16, 2, 3, 4);
fn uint Sfc16Random.next_int(&self) @dynamic => @joined(uint, self.next_short());
fn ulong Sfc16Random.next_long(&self) @dynamic => @joined(ulong, self.next_short());
fn uint128 Sfc16Random.next_int128(&self) @dynamic => @joined(uint128, self.next_short());
fn void Sfc16Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_short(), bytes);

typedef Sfc8Random (Random) = char[4];

fn void Sfc8Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Sfc8Random.next_byte(&self) @dynamic => chaotic_step((char*)self, PHI_8, 1, 2, 5);
fn ushort Sfc8Random.next_short(&self) @dynamic => @joined(ushort, self.next_byte());
fn uint Sfc8Random.next_int(&self) @dynamic => @joined(uint, self.next_byte());
fn ulong Sfc8Random.next_long(&self) @dynamic => @joined(ulong, self.next_byte());
fn uint128 Sfc8Random.next_int128(&self) @dynamic => @joined(uint128, self.next_byte());
fn void Sfc8Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_byte(), bytes);
