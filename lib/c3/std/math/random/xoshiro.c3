<*
 `Xoshiro` and `Xoroshiro`: the generators of David Blackman and Sebastiano Vigna. The number is the size of the state,
 and the letters name the scrambler: p for plus, s for star.
*>
module std::math::random;

enum XorshiftType { PLUS, PLUS_PLUS, STAR, STAR_STAR }

alias Xoshiro128p = Xoshiro{128, XorshiftType.PLUS};
alias Xoshiro128pp = Xoshiro{128, XorshiftType.PLUS_PLUS};
alias Xoshiro128ss = Xoshiro{128, XorshiftType.STAR_STAR};
alias Xoshiro256p = Xoshiro{256, XorshiftType.PLUS};
alias Xoshiro256pp = Xoshiro{256, XorshiftType.PLUS_PLUS};
alias Xoshiro256ss = Xoshiro{256, XorshiftType.STAR_STAR};
alias Xoshiro512p = Xoshiro{512, XorshiftType.PLUS};
alias Xoshiro512pp = Xoshiro{512, XorshiftType.PLUS_PLUS};
alias Xoshiro512ss = Xoshiro{512, XorshiftType.STAR_STAR};
alias Xoroshiro64s = Xoroshiro{64, XorshiftType.STAR};
alias Xoroshiro64ss = Xoroshiro{64, XorshiftType.STAR_STAR};
alias Xoroshiro128p = Xoroshiro{128, XorshiftType.PLUS};
alias Xoroshiro128pp = Xoroshiro{128, XorshiftType.PLUS_PLUS};
alias Xoroshiro128ss = Xoroshiro{128, XorshiftType.STAR_STAR};
alias Xoroshiro1024s = Xoroshiro{1024, XorshiftType.STAR};
alias Xoroshiro1024ss = Xoroshiro{1024, XorshiftType.STAR_STAR};
alias Xoroshiro1024pp = Xoroshiro{1024, XorshiftType.PLUS_PLUS};
alias Xorshiro128PPRandom = Xoshiro128pp;

<* The xoshiro generators of Blackman and Vigna. *>
module std::math::random::xoshiro <BIT_SIZE, OPERATION>;
import std::bits, std::math::random @public;

alias XoshiroWord @private = $typefrom(BIT_SIZE == 128 ??? uint.typeid : ulong.typeid);

struct Xoshiro (Random)
{
	XoshiroWord[<BIT_SIZE / 8 / XoshiroWord.sizeof>] state;
}

fn XoshiroWord Xoshiro.step(&self)
{
	XoshiroWord* s = (XoshiroWord*)&self.state;
	$switch:
		$case OPERATION == XorshiftType.STAR_STAR:
			XoshiroWord result = (s[1] * 5).rotl(7) * 9;
		$case OPERATION == XorshiftType.PLUS:
			XoshiroWord result = s[0] + s[BIT_SIZE == 512 ? 2 : 3];
		$case BIT_SIZE == 512:
			XoshiroWord result = (s[0] + s[2]).rotl(17) + s[2];
		$default:
			XoshiroWord result = (s[0] + s[3]).rotl(BIT_SIZE == 128 ? 7 : 23) + s[0];
	$endswitch
	$if BIT_SIZE == 512:
		XoshiroWord shifted = s[1] << 11;
		s[2] ^= s[0];
		s[5] ^= s[1];
		s[1] ^= s[2];
		s[7] ^= s[3];
		s[3] ^= s[4];
		s[4] ^= s[5];
		s[0] ^= s[6];
		s[6] ^= s[7] ^ shifted;
		s[7] = s[7].rotl(21);
	$else
		XoshiroWord shifted = s[1] << (BIT_SIZE == 128 ? 9 : 17);
		s[2] ^= s[0];
		s[3] ^= s[1];
		s[1] ^= s[2];
		s[0] ^= s[3];
		s[2] ^= shifted;
		s[3] = s[3].rotl(BIT_SIZE == 128 ? 11 : 45);
	$endif
	return result;
}

fn void Xoshiro.set_seed(&self, char[] input) @dynamic => random::seeder(input, @as_char_view(self.state));
fn char Xoshiro.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Xoshiro.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Xoshiro.next_int(&self) @dynamic => random::@joined(uint, self.step());
fn ulong Xoshiro.next_long(&self) @dynamic => random::@joined(ulong, self.step());
fn uint128 Xoshiro.next_int128(&self) @dynamic => random::@joined(uint128, self.step());
fn void Xoshiro.next_bytes(&self, char[] bytes) @dynamic => random::@random_value_to_bytes(self.step(), bytes);

<* The xoroshiro generators of Blackman and Vigna. *>
module std::math::random::xoroshiro <BIT_SIZE, OPERATION>;
import std::bits, std::math::random @public;

alias XoroshiroWord @private = $typefrom(BIT_SIZE == 64 ??? uint.typeid : ulong.typeid);

struct Xoroshiro (Random)
{
	XoroshiroWord[<BIT_SIZE / 8 / XoroshiroWord.sizeof>] state;
	<* Which of the sixteen words was written last. *>
	int p @if(BIT_SIZE == 1024);
}

fn XoroshiroWord Xoroshiro.step(&self)
{
	XoroshiroWord* s = (XoroshiroWord*)&self.state;
	$switch:
		$case BIT_SIZE == 64:
			uint scaled = s[0] * 0x9e3779bb;
			uint result = OPERATION == XorshiftType.STAR ? scaled : scaled.rotl(5) * 5;
			advance(s[0], s[1], &s[0], &s[1], 26, 9, 13);
		$case BIT_SIZE == 1024:
			int last = self.p;
			self.p = (last + 1) % 16;
			ulong result = scrambled(s[self.p], s[last], 23, s[last]);
			advance(s[self.p], s[last], &s[last], &s[self.p], 25, 27, 36);
		$case OPERATION == XorshiftType.PLUS_PLUS:
			ulong result = scrambled(s[0], s[1], 17, s[0]);
			advance(s[0], s[1], &s[0], &s[1], 49, 21, 28);
		$default:
			ulong result = scrambled(s[0], s[1], 0, 0);
			advance(s[0], s[1], &s[0], &s[1], 24, 16, 37);
	$endswitch
	return result;
}

<* `rotation` and `addend` are for PLUS_PLUS alone. *>
macro ulong scrambled(ulong first, ulong second, ulong rotation, ulong addend) @local
{
	$switch:
		$case OPERATION == XorshiftType.PLUS: return first + second;
		$case OPERATION == XorshiftType.PLUS_PLUS: return (first + second).rotl(rotation) + addend;
		$case OPERATION == XorshiftType.STAR: return first * 0x9e3779b97f4a7c13;
		$default: return (first * 5).rotl(7) * 9;
	$endswitch
}

macro void advance(first, second, new_first, new_second, $rotation, $shift, $second_rotation) @local
{
	second ^= first;
	*new_first = first.rotl($rotation) ^ second ^ (second << $shift);
	*new_second = second.rotl($second_rotation);
}

fn void Xoroshiro.set_seed(&self, char[] input) @dynamic => random::seeder(input, @as_char_view(self.state));
fn char Xoroshiro.next_byte(&self) @dynamic => (char)self.next_long();
fn ushort Xoroshiro.next_short(&self) @dynamic => (ushort)self.next_long();
fn uint Xoroshiro.next_int(&self) @dynamic => random::@joined(uint, self.step());
fn ulong Xoroshiro.next_long(&self) @dynamic => random::@joined(ulong, self.step());
fn uint128 Xoroshiro.next_int128(&self) @dynamic => random::@joined(uint128, self.step());
fn void Xoroshiro.next_bytes(&self, char[] bytes) @dynamic => random::@random_value_to_bytes(self.step(), bytes);
