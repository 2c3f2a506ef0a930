// Powers, roots and divisors of big integers.
module std::math::bigint;

<*
 The result has the sign that the power would have.
 @require !exp.is_negative() : "The exponent must not be negative"
*>
fn BigInt BigInt.mod_pow(&self, BigInt exp, BigInt mod)
{
	BigInt power = ONE % mod;
	BigInt square = *self % mod;
	for (int bit = 0; bit < exp.bitcount(); bit++)
	{
		if ((exp.data[bit / 32] >> (bit % 32)) & 1) power = power * square % mod;
		square = square * square % mod;
	}
	return power;
}

<* `x` modulo `n`. Plain division needs no precomputed `constant`. *>
fn BigInt barrett_reduction(BigInt x, BigInt n, BigInt constant) => x % n;

<*
 Rounded down, by Newton's method from above.
 @require !self.is_negative() : "The number must not be negative"
*>
fn BigInt BigInt.sqrt(&self)
{
	if (self.is_zero()) return ZERO;
	BigInt root = ONE << ((self.bitcount() + 1) / 2);
	while (true)
	{
		BigInt closer = (root + *self / root) >> 1;
		if (!closer.less_than(root)) return root;
		root = closer;
	}
}

fn BigInt BigInt.gcd(&self, BigInt other)
{
	BigInt divisor = *self;
	while (!other.is_zero())
	{
		divisor %= other;
		@swap(divisor, other);
	}
	return divisor.abs();
}

fn BigInt BigInt.lcm(&self, BigInt other) => other.is_zero() ? ZERO : (*self / self.gcd(other) * other).abs();
