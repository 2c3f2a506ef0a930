<* `Msws`: Bernard Widynski's middle-square Weyl sequence, two at a time. The number is the bits that a step gives. *>
module std::math::random;

<* Squares the state and swaps its halves. Gives the square. *>
macro squared(state, weyl, increment) @local
{
	var square = ($typeof(*state))(*state * *state + *weyl);
	*weyl += increment;
	*state = $$fshr(square, square, ($typeof(square))(4 * $sizeof(square)));
	return square;
}

macro middle_square_step(self, increment) @local
{
	var first = self.state0;
	squared(&self.state0, &self.weyl0, increment);
	return ($typeof(first))(first + squared(&self.state1, &self.weyl1, ($typeof(first))-increment));
}

struct Msws128Random (Random)
{
	uint128 state0, state1;
	uint128 weyl0, weyl1;
}

fn void Msws128Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Msws128Random.next_byte(&self) @dynamic => (char)self.next_int128();
fn ushort Msws128Random.next_short(&self) @dynamic => (ushort)self.next_int128();
fn uint Msws128Random.next_int(&self) @dynamic => (uint)self.next_int128();
fn ulong Msws128Random.next_long(&self) @dynamic => (ulong)self.next_int128();
fn uint128 Msws128Random.next_int128(&self) @dynamic => middle_square_step(self, PHI_128);
fn void Msws128Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int128(), bytes);

struct Msws64Random (Random)
{
	ulong state0, state1;
	ulong weyl0, weyl1;
}

fn void Msws64Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Msws64Random.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Msws64Random.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Msws64Random.next_int(&self) @dynamic => (uint)self.next_long();
fn ulong Msws64Random.next_long(&self) @dynamic => middle_square_step(self, PHI_64);
fn uint128 Msws64Random.next_int128(&self) @dynamic => @joined(uint128, self.next_long());
fn void Msws64Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_long(), bytes);

struct Msws32Random (Random)
{
	uint state0, state1;
	uint weyl0, weyl1;
}

fn void Msws32Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Msws32Random.next_byte(&self) @dynamic => (char)self.next_int();
fn ushort Msws32Random.next_short(&self) @dynamic => (ushort)self.next_int();
fn uint Msws32Random.next_int(&self) @dynamic => middle_square_step(self, PHI_32);
fn ulong Msws32Random.next_long(&self) @dynamic => @joined(ulong, self.next_int());
fn uint128 Msws32Random.next_int128(&self) @dynamic => @joined(uint128, self.next_int());
fn void Msws32Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_int(), bytes);

struct Msws16Random (Random)
{
	ushort state0, state1;
	ushort weyl0, weyl1;
}

fn void Msws16Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Msws16Random.next_byte(&self) @dynamic => (char)self.next_short();
fn ushort Msws16Random.next_short(&self) @dynamic => middle_square_step(self, PHI_16);
fn uint Msws16Random.next_int(&self) @dynamic => @joined(uint, self.next_short());
fn ulong Msws16Random.next_long(&self) @dynamic => @joined(ulong, self.next_short());
fn uint128 Msws16Random.next_int128(&self) @dynamic => @joined(uint128, self.next_short());
fn void Msws16Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_short(), bytes);

struct Msws8Random (Random)
{
	char state0, state1;
	char weyl0, weyl1;
}

fn void Msws8Random.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char Msws8Random.next_byte(&self) @dynamic => middle_square_step(self, PHI_8);
fn ushort Msws8Random.next_short(&self) @dynamic => @joined(ushort, self.next_byte());
fn uint Msws8Random.next_int(&self) @dynamic => @joined(uint, self.next_byte());
fn ulong Msws8Random.next_long(&self) @dynamic => @joined(ulong, self.next_byte());
fn uint128 Msws8Random.next_int128(&self) @dynamic => @joined(uint128, self.next_byte());
fn void Msws8Random.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_byte(), bytes);
