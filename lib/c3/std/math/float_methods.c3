// The methods of float and double.
module std::math;

macro float float.ceil(x) => $$ceil(x);
macro float float.floor(x) => $$floor(x);
macro float float.trunc(x) => $$trunc(x);
macro float float.round(x) => $$round(x);
macro float float.roundeven(x) => $$roundeven(x);
macro float float.rint(x) => $$rint(x);
macro float float.nearbyint(x) => $$nearbyint(x);
macro float float.clamp(x, float lower, float upper) => clamp(x, lower, upper);
macro float float.copysign(mag, float sgn) => $$copysign(mag, sgn);
macro float float.fma(a, float b, float c) => $$fma(a, b, c);
macro float float.muladd(a, float b, float c) => $$fmuladd(a, b, c);
macro float float.pow(x, exp) => pow(x, exp);
macro float float.to_degrees(radians) => rad_to_deg(radians);
macro float float.to_radians(degrees) => deg_to_rad(degrees);

macro double double.ceil(x) => $$ceil(x);
macro double double.floor(x) => $$floor(x);
macro double double.trunc(x) => $$trunc(x);
macro double double.round(x) => $$round(x);
macro double double.roundeven(x) => $$roundeven(x);
macro double double.rint(x) => $$rint(x);
macro double double.nearbyint(x) => $$nearbyint(x);
macro double double.clamp(x, double lower, double upper) => clamp(x, lower, upper);
macro double double.copysign(mag, double sgn) => $$copysign(mag, sgn);
macro double double.fma(a, double b, double c) => $$fma(a, b, c);
macro double double.muladd(a, double b, double c) => $$fmuladd(a, b, c);
macro double double.pow(x, exp) => pow(x, exp);
macro double double.to_degrees(radians) => rad_to_deg(radians);
macro double double.to_radians(degrees) => deg_to_rad(degrees);

// The bits, 32 at a time.

fn uint float.word(d) @inline => bitcast(d, uint);
fn uint double.high_word(d) @inline => (uint)(bitcast(d, ulong) >> 32);
fn uint double.low_word(d) @inline => (uint)bitcast(d, ulong);

fn void float.set_word(&f, uint u) @inline
{
	*f = bitcast(u, float);
}

fn void double.set_high_word(&d, uint u) @inline
{
	*d = bitcast((ulong)u << 32 | d.low_word(), double);
}

fn void double.set_low_word(&d, uint u) @inline
{
	*d = bitcast((ulong)d.high_word() << 32 | u, double);
}
