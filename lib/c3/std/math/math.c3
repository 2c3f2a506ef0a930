<*
 Functions of numbers and, lane by lane, of vectors. The result has the type of the argument, except that
 a function of real numbers takes an integer as a double.
*>
module std::math;

<* @require types::is_numerical($typeof(x)) : "The input must be a number or a vector" *>
macro abs(x) => $$abs(x);

macro @abs($x) => $x < 0 ??? -$x : $x;

<* -1, 0 or 1, in the type of `x`. *>
macro sign(x) => ($typeof(x))((int)(x > 0) - (int)(x < 0));

macro min(x, y, ...)
{
	$if $vacount == 0:
		return $$min(x, y);
	$else
		return min($$min(x, y), $vasplat);
	$endif
}

macro max(x, y, ...)
{
	$if $vacount == 0:
		return $$max(x, y);
	$else
		return max($$max(x, y), $vasplat);
	$endif
}

macro clamp(x, lower, upper) => $$max(($typeof(x))lower, $$min(x, ($typeof(x))upper));

<* For each lane, `then_value` where the mask is set and `else_value` elsewhere. *>
macro select(bool[<*>] mask, then_value, else_value) => $$select(mask, then_value, else_value);

<* The constant vector or array 0, 1, 2... *>
macro iota($Type)
{
	$Type $lanes = {};
	$for var $i = 0; $i < $Type.len; $i++:
		$lanes[$i] = $i;
	$endfor
	return $lanes;
}

macro ceil(x) => $$ceil(x);
macro floor(x) => $$floor(x);
macro trunc(x) => $$trunc(x);
macro rint(x) => $$rint(x);
macro nearbyint(x) => $$nearbyint(x);

<* Halves round away from zero. *>
macro round(x) => $$round(x);

<* Halves round to the even neighbour. *>
macro roundeven(x) => $$roundeven(x);

macro round_to_decimals(x, int decimal_places)
{
	var scale = $$pow_int(($typeof(x))10, decimal_places);
	return $$round(scale * x) / scale;
}

macro @ceil($input) @const => ($typeof($input))((long)$input + ((long)$input < $input ??? 1 : 0));

<* The magnitude of `mag` with the sign of `sgn`. *>
macro copysign(mag, sgn)
{
	var magnitude = values::promote_int_same(mag, sgn);
	return $$copysign(magnitude, ($typeof(magnitude))sgn);
}

<* `a * b + c`, rounded once. *>
macro fma(a, b, c) => $$fma(a, b, c);

<* `a * b + c`, rounded once or twice, whichever is faster. *>
macro muladd(a, b, c) => $$fmuladd(a, b, c);

<* The square. *>
macro sqr(x) => values::promote_int(x) * values::promote_int(x);

<* @require values::@is_promotable_to_floatlike(x) : "The input must be a number or a float vector" *>
macro sqrt(x) => $$sqrt(values::promote_int(x));

macro hypot(x, y) => sqrt(sqr(x) + sqr(y));

macro pow(x, exp)
{
	var base = values::promote_int(x);
	$if values::@is_int(exp):
		return $$pow_int(base, (int)exp);
	$else
		return $$pow(base, ($typeof(base))exp);
	$endif
}

macro exp(x) => $$exp(values::promote_int(x));
macro exp2(x) => $$exp2(values::promote_int(x));
macro exp10(x) => $$pow(($typeof(values::promote_int(x)))10, values::promote_int(x));
<* The natural logarithm. *>
macro ln(x) => $$log(values::promote_int(x));
macro log2(x) => $$log2(values::promote_int(x));
macro log10(x) => $$log10(values::promote_int(x));
macro log(x, base) => $$log(values::promote_int_same(x, base)) / $$log(values::promote_int_same(base, x));

macro sin(x) => $$sin(values::promote_int(x));
macro cos(x) => $$cos(values::promote_int(x));
macro tan(x) => @from_libm(x, _tanf, _tan);
macro asin(x) => @from_libm(x, _asinf, _asin);
macro acos(x) => @from_libm(x, _acosf, _acos);
macro atan(x) => @from_libm(x, _atanf, _atan);
macro sinh(x) => @from_libm(x, _sinhf, _sinh);
macro cosh(x) => @from_libm(x, _coshf, _cosh);
macro tanh(x) => @from_libm(x, _tanhf, _tanh);
macro asinh(x) => @from_libm(x, _asinhf, _asinh);
macro acosh(x) => @from_libm(x, _acoshf, _acosh);
macro atanh(x) => @from_libm(x, _atanhf, _atanh);
macro erf(x) => @from_libm(x, _erff, _erf);
macro tgamma(x) => @from_libm(x, _tgammaf, _tgamma);
macro lgamma(x) => @from_libm(x, _lgammaf, _lgamma);
macro sec(x) => 1 / cos(x);
macro sech(x) => 1 / cosh(x);
macro cosec(x) => 1 / sin(x);
macro cosech(x) => 1 / sinh(x);
macro cotan(x) => cos(x) / sin(x);
macro cotanh(x) => 1 / tanh(x);

<* The angle of the point whose coordinates are `y`, `x`, in that order, as in C. *>
macro atan2(x, y) => ($typeof(x) == float && $typeof(y) == float) ??? _atan2f(x, y) : _atan2(x, y);

<* The sine and the cosine, as a vector. *>
macro sincos(x) => ($typeof(sin(x))[<2>]){ sin(x), cos(x) };

macro void sincos_ref(x, sinp, cosp)
{
	*sinp = sin(x);
	*cosp = cos(x);
}

macro deg_to_rad(degrees) => values::promote_int(degrees) * ($typeof(values::promote_int(degrees)))PI / 180;
macro rad_to_deg(radians) => values::promote_int(radians) * 180 / ($typeof(values::promote_int(radians)))PI;

<* Splits `x` into a fraction, which it returns, and a power of two. *>
macro frexp(x, int* e) => ($typeof(values::promote_int(x)))_frexp(x, e);

<* `x` times two to the power `n`. *>
macro double scalbn(double x, int n) => _scalbn(x, n);
macro int signbit(x) => (int)(bitcast((double)x, ulong) >> 63);

<* @require values::@is_promotable_to_float(x) : "The input must be a number" *>
macro bool is_nan(x) => bitcast($$abs((double)x), ulong) > bitcast(double.inf, ulong);

<* @require values::@is_promotable_to_float(x) : "The input must be a number" *>
macro bool is_inf(x) => $$abs((double)x) == double.inf;

<* @require values::@is_promotable_to_float(x) : "The input must be a number" *>
macro bool is_finite(x) => $$abs((double)x) < double.inf;

<* Whether the two differ by `eps` at most. *>
macro bool is_approx(x, y, eps) => x == y || $$abs(x - y) <= eps;

<* Whether the two differ by `eps` times the larger at most. *>
macro bool is_approx_rel(x, y, eps)
{
	if (x == y) return true;
	var difference = $$abs(x - y);
	return is_finite(difference) && difference <= eps * $$max($$abs((double)x), $$abs((double)y));
}

<* Calls the float or the double form of a libm function, on a number or on each lane. *>
macro @from_libm(x, #for_float, #for_double) @private
{
	$switch:
		$case values::@is_vector(x):
			for (usz i = 0; i < x.len; i++) x[i] = $typeof(x[0]) == float ??? #for_float(x[i]) : #for_double(x[i]);
			return x;
		$case $typeof(x) == float:
			return #for_float(x);
		$default:
			return #for_double(x);
	$endswitch
}
