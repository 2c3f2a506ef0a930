// The SplitMix generator of Steele, Lea and Flood.
module std::math::random;

typedef SplitMix64 (Random) @constinit = ulong;

const ulong GOLDEN_RATIO_64 = PHI_64;
const ulong SILVER_RATIO_64 = 0x6a09e667f3bcc909;

<* David Stafford's thirteenth mixing function. *>
fn ulong mix_stafford13(ulong z)
{
	z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
	z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
	return z ^ (z >> 31);
}

fn void SplitMix64.set(&self, ulong state)
{
	*self = (SplitMix64)state;
}

fn void SplitMix64.set_seed(&self, char[] input) @dynamic => seeder(input, @as_char_view(*self));
fn char SplitMix64.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort SplitMix64.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint SplitMix64.next_int(&self) @dynamic => (uint)self.next_long();
fn ulong SplitMix64.next_long(&self) @dynamic => mix_stafford13(*(ulong*)self += GOLDEN_RATIO_64);
fn uint128 SplitMix64.next_int128(&self) @dynamic => @joined(uint128, self.next_long());
fn void SplitMix64.next_bytes(&self, char[] bytes) @dynamic => @random_value_to_bytes(self.next_long(), bytes);
