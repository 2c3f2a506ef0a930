<* Integers of 8192 bits in two's complement. They never allocate, and overflow wraps. *>
module std::math::bigint;
import std::io, std::math;

const MAX_LEN = 256;
const BigInt ZERO = { .len = 1 };
const BigInt ONE = { .len = 1, .data[0] = 1 };

struct BigInt (Printable)
{
	<* Least significant first. *>
	uint[MAX_LEN] data;
	<* The words up to the highest that is not zero, and 1 at least. *>
	uint len;
}

fn BigInt from_int(int128 val) => *(&&(BigInt){}).init(val);

macro uint find_length(uint* data, uint length)
{
	while (length > 1 && !data[length - 1]) length--;
	return length;
}

<* Sets `len`, given that no word from `bound` on is in use. *>
fn BigInt* BigInt.trim(&self, usz bound = MAX_LEN)
{
	self.len = find_length(&self.data, (uint)math::clamp(bound, 1, MAX_LEN));
	return self;
}

fn BigInt* BigInt.init(&self, int128 value)
{
	self.init_with_u128((uint128)value);
	if (value < 0) self.data[4..] = uint.max;
	return self.trim();
}

fn BigInt* BigInt.init_with_u128(&self, uint128 value)
{
	*self = {};
	mem::copy(&self.data, &value, uint128.sizeof);
	return self.trim(4);
}

<*
 The most significant word comes first.
 @require values.len <= MAX_LEN : "There are too many words"
*>
fn BigInt* BigInt.init_with_array(&self, uint[] values)
{
	*self = {};
	foreach (i, word : values) self.data[values.len - 1 - i] = word;
	return self.trim(values.len);
}

<* A positive number of exactly `bits` bits. *>
fn void BigInt.randomize_bits(&self, Random random, int bits)
{
	*self = ZERO;
	if (bits <= 0) return;
	usz words = ((usz)bits + 31) / 32;
	foreach (&word : self.data[:words]) *word = random.next_int();
	uint top_bit = 1u << ((bits - 1) % 32);
	self.data[words - 1] = (self.data[words - 1] & (top_bit - 1)) | top_bit;
	self.trim(words);
}

fn bool BigInt.is_negative(&self) => self.data[MAX_LEN - 1] >> 31 != 0;
fn bool BigInt.is_zero(&self) => self.len <= 1 && self.data[0] == 0;
fn bool BigInt.is_one(&self) => self.len == 1 && self.data[0] == 1;
fn bool BigInt.is_odd(&self) => self.data[0] & 1 != 0;

<* The position of the highest bit that is set, counting from 1. *>
fn int BigInt.bitcount(&self) => self.is_zero() ? 0 : (int)(32 * self.len - $$clz(self.data[self.len - 1]));

fn int order_of(BigInt* left, BigInt* right) @private
{
	if (left.is_negative() != right.is_negative()) return left.is_negative() ? -1 : 1;
	foreach_r (i, word : left.data[:max(left.len, right.len)])
	{
		if (word != right.data[i]) return word < right.data[i] ? -1 : 1;
	}
	return 0;
}

fn bool BigInt.equals(&self, BigInt other) @operator(==) => order_of(self, &other) == 0;
fn bool BigInt.greater_than(&self, BigInt other) => order_of(self, &other) > 0;
fn bool BigInt.less_than(&self, BigInt other) => order_of(self, &other) < 0;
fn bool BigInt.greater_or_equal(&self, BigInt other) => order_of(self, &other) >= 0;
fn bool BigInt.less_or_equal(&self, BigInt other) => order_of(self, &other) <= 0;

fn void BigInt.add_this(&self, BigInt other) @operator(+=)
{
	usz words = min((usz)max(self.len, other.len) + 1, (usz)MAX_LEN);
	ulong carry = 0;
	foreach (i, &word : self.data[:words])
	{
		carry += (ulong)*word + other.data[i];
		*word = (uint)carry;
		carry >>= 32;
	}
	self.trim(words);
}

fn BigInt* BigInt.sub_this(&self, BigInt other) @operator(-=)
{
	self.add_this(other.unary_minus());
	return self;
}

<* In place. `unary_minus` gives a new number. *>
fn void BigInt.negate(&self)
{
	self.bit_negate_this();
	self.add_this(ONE);
}

fn void BigInt.mult_this(&self, BigInt bi2) @operator(*=)
{
	bool is_negative = self.is_negative() != bi2.is_negative();
	BigInt left = self.abs();
	BigInt right = bi2.abs();
	*self = {};
	foreach (i, factor : left.data[:left.len])
	{
		ulong carry = 0;
		for (usz k = 0; k <= right.len && i + k < MAX_LEN; k++)
		{
			carry += (ulong)factor * right.data[k] + self.data[i + k];
			self.data[i + k] = (uint)carry;
			carry >>= 32;
		}
	}
	self.trim((usz)left.len + right.len);
	if (is_negative) self.negate();
}

<* Division rounds towards zero, and the remainder has the sign of the dividend. *>
fn void BigInt.div_this(&self, BigInt other) @operator(/=)
{
	bool is_negative = self.is_negative() != other.is_negative();
	*self = divide(&&self.abs(), other.abs());
	if (is_negative) self.negate();
}

fn void BigInt.mod_this(&self, BigInt bi2) @operator(%=)
{
	BigInt remainder = self.abs();
	divide(&remainder, bi2.abs());
	*self = self.is_negative() ? remainder.unary_minus() : remainder;
}

<*
 Knuth's algorithm D. Returns the quotient, and leaves the remainder in `dividend`.
 @require !divisor.is_zero() : "Division by zero"
*>
fn BigInt divide(BigInt* dividend, BigInt divisor) @local
{
	usz size = divisor.len;
	if (dividend.len < size) return ZERO;
	// With the divisor's top bit set, a guess from the top words is at most two too large.
	uint shift = $$clz(divisor.data[size - 1]);
	divisor.shl_this((int)shift);
	uint[MAX_LEN + 1] rest;
	foreach (i, word : dividend.data[:dividend.len]) rest[i + 1] = $$fshl(0u, word, shift);
	foreach (i, word : dividend.data[:dividend.len]) rest[i] |= word << shift;
	BigInt quotient;
	foreach_r (at, &digit : quotient.data[:dividend.len - size + 1])
	{
		ulong top = (ulong)rest[at + size] << 32 | rest[at + size - 1];
		*digit = (uint)min(top / divisor.data[size - 1], (ulong)uint.max);
		uint[] window = rest[at:size + 1];
		for (add_multiple(window, &divisor, -(int128)*digit); window[size]; --*digit) add_multiple(window, &divisor, 1);
	}
	foreach (i, &word : dividend.data[:dividend.len]) *word = $$fshr(rest[i + 1], rest[i], shift);
	quotient.trim(dividend.len);
	dividend.trim(dividend.len);
	return quotient;
}

<* `window` has one word more than `number`. *>
fn void add_multiple(uint[] window, BigInt* number, int128 factor) @local
{
	int128 carry = 0;
	foreach (i, &word : window)
	{
		carry += (int128)*word + (i < number.len ? factor * number.data[i] : 0);
		*word = (uint)carry;
		carry >>= 32;
	}
}

<* @require shift >= 0 : "The shift must not be negative" *>
fn void BigInt.shl_this(&self, int shift) @operator(<<=)
{
	isz words = shift / 32;
	for (isz i = MAX_LEN - 1; i >= 0; i--)
	{
		self.data[i] = $$fshl(self.word_at(i - words), self.word_at(i - words - 1), (uint)shift % 32);
	}
	self.trim();
}

<* @require shift >= 0 : "The shift must not be negative" *>
fn void BigInt.shr_this(&self, int shift) @operator(>>=)
{
	isz words = shift / 32;
	for (isz i = 0; i < MAX_LEN; i++)
	{
		self.data[i] = $$fshr(self.word_at(i + words + 1), self.word_at(i + words), (uint)shift % 32);
	}
	self.trim();
}

<* Zeros lie below the number, and its sign above it. *>
fn uint BigInt.word_at(&self, isz index) @inline
{
	return index < 0 ? 0 : index < MAX_LEN ? self.data[index] : self.is_negative() ? uint.max : 0;
}

fn void BigInt.bit_negate_this(&self)
{
	foreach (&word : self.data) *word = ~*word;
	self.trim();
}

fn void BigInt.bit_and_this(&self, BigInt bi2)
{
	foreach (i, &word : self.data) *word &= bi2.data[i];
	self.trim();
}

fn void BigInt.bit_or_this(&self, BigInt bi2)
{
	foreach (i, &word : self.data) *word |= bi2.data[i];
	self.trim();
}

fn void BigInt.bit_xor_this(&self, BigInt bi2)
{
	foreach (i, &word : self.data) *word ^= bi2.data[i];
	self.trim();
}

macro BigInt @after(#change, #number) @local
{
	#change;
	return #number;
}

fn BigInt BigInt.add(self, BigInt other) @operator(+) => @after(self.add_this(other), self);
fn BigInt BigInt.sub(self, BigInt other) @operator(-) => *self.sub_this(other);
fn BigInt BigInt.mult(self, BigInt bi2) @operator(*) => @after(self.mult_this(bi2), self);
fn BigInt BigInt.div(self, BigInt other) @operator(/) => @after(self.div_this(other), self);
fn BigInt BigInt.mod(self, BigInt bi2) @operator(%) => @after(self.mod_this(bi2), self);
fn BigInt BigInt.shl(self, int shift) @operator(<<) => @after(self.shl_this(shift), self);
fn BigInt BigInt.shr(self, int shift) @operator(>>) => @after(self.shr_this(shift), self);
fn BigInt BigInt.bit_and(self, BigInt bi2) @operator(&) => @after(self.bit_and_this(bi2), self);
fn BigInt BigInt.bit_or(self, BigInt bi2) @operator(|) => @after(self.bit_or_this(bi2), self);
fn BigInt BigInt.bit_xor(self, BigInt bi2) @operator(^) => @after(self.bit_xor_this(bi2), self);
fn BigInt BigInt.bit_negate(self) @operator(~) => @after(self.bit_negate_this(), self);
fn BigInt BigInt.unary_minus(self) @operator(-) => @after(self.negate(), self);
fn BigInt BigInt.abs(&self) => self.is_negative() ? self.unary_minus() : *self;
