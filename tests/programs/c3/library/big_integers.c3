import std::io, std::math::bigint;

fn void main() => @pool()
{
	BigInt factorial = bigint::ONE;
	for (int i = 2; i <= 40; i++) factorial *= bigint::from_int(i);
	BigInt divisor;
	divisor.init_string_radix("fffffffe00000001ffffffff", 16)!!;
	io::printn(factorial);
	io::printfn("%s %s", factorial / divisor, factorial % divisor);
	io::printfn("%s %s", -factorial / divisor, -factorial % divisor);
	io::printfn("%s %s", factorial.sqrt(), factorial.gcd(bigint::ONE << 100));
	io::printfn("%s %s %d", factorial >> 70, -factorial >> 150, factorial.bitcount());
	io::printn(bigint::from_int(7).mod_pow(factorial, divisor));
	io::printn((divisor - factorial).to_string_with_radix(36, tmem));
	io::printfn("%s %s", divisor.less_than(factorial), (-factorial).less_than(-divisor));
	io::printn(@catch(divisor.init_string_radix("129", 8)));
}
