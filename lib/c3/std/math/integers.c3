// Functions of integers.
module std::math;

<* @require types::is_int($typeof(x)) : "The input must be an integer" *>
macro bool is_odd(x) => x & 1 != 0;

<* @require types::is_int($typeof(x)) : "The input must be an integer" *>
macro bool is_even(x) => x & 1 == 0;

macro bool is_power_of_2(x) => x != 0 && x & (x - 1) == 0;

<* The least power of two that is not below `x`. *>
macro next_power_of_2(x)
{
	$typeof(x) power = 1;
	while (power < x) power += power;
	return power;
}

<* The base 2 logarithm of a constant, rounded down. *>
macro @intlog2($x)
{
	var $log = 0;
	$for var $rest = $x; $rest > 1; $rest >>= 1:
		$log++;
	$endfor
	return $log;
}

// Each of these stores the wrapped result through `out`, and returns whether it overflowed.

<* Stores the wrapped sum in `*out`, and returns whether it overflowed. *>
macro overflow_add(a, b, out) => $$overflow_add(a, b, out);
macro overflow_sub(a, b, out) => $$overflow_sub(a, b, out);
macro overflow_mul(a, b, out) => $$overflow_mul(a, b, out);

<*
 The greatest common divisor of integers, or of values with a `gcd` method.
 @require $vacount >= 2 : "At least two arguments are needed"
*>
macro gcd(...)
{
	var divisor = $vaarg[0];
	$for var $i = 1; $i < $vacount; $i++:
		divisor = $defined(divisor.gcd) ??? divisor.gcd($vaarg[$i]) : gcd_of_two(divisor, $vaarg[$i]);
	$endfor
	return divisor;
}

<*
 The least common multiple of integers, or of values with an `lcm` method.
 @require $vacount >= 2 : "At least two arguments are needed"
*>
macro lcm(...)
{
	var multiple = $vaarg[0];
	$for var $i = 1; $i < $vacount; $i++:
		multiple = $defined(multiple.lcm) ??? multiple.lcm($vaarg[$i]) : lcm_of_two(multiple, $vaarg[$i]);
	$endfor
	return multiple;
}

macro gcd_of_two(a, other) @private
{
	var b = ($typeof(a))other;
	while (b != 0)
	{
		a %= b;
		@swap(a, b);
	}
	return $$abs(a);
}

macro lcm_of_two(a, b) @private
{
	if (a == 0 || b == 0) return ($typeof(a))0;
	return $$abs(($typeof(a))(a / gcd_of_two(a, b) * b));
}
