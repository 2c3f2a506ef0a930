import std::io, std::math, std::bits;

fn void reals()
{
	double x = 0.7;
	float f = 0.7f;
	io::printfn("%.12f %.12f %.12f %.12f", math::sin(x), math::tan(x), math::acos(x), math::atan2(x, -1.0));
	io::printfn("%.12f %.12f %.12f %.12f", math::sinh(x), math::cosh(x), math::tanh(x), math::atanh(x));
	io::printfn("%.12f %.12f %.12f %.12f", math::sec(x), math::cosec(x), math::cotan(x), math::cotanh(x));
	io::printfn("%.12f %.12f %.12f %.12f", math::exp(x), math::ln(x), math::log(8, 2), math::pow(x, -3));
	io::printfn("%.9f %.9f %.9f %.9f", math::sqrt(f), math::pow(f, 2.5f), math::deg_to_rad(f), math::rad_to_deg(f));
	io::printfn("%.17f %.17f %s", math::deg_to_rad(x), math::rad_to_deg(x), math::sincos(x));
	io::printfn("%s %s %s %s", math::round(-2.5), math::roundeven(2.5), x.ceil(), math::round_to_decimals(x / 3, 2));
	io::printfn("%s %s %s", math::hypot(3, 4), math::copysign(2.0, -0.0), math::clamp(x, 1, 2));
	io::printfn("%s %s %s", math::is_nan(math::sqrt(-x)), math::is_inf(math::ln(x - x)), math::is_finite(f));
	int exponent;
	io::printfn("%s %d", math::frexp(48.0, &exponent), exponent);
}

fn void integers()
{
	int big = int.max;
	io::printfn("%d %d %d %d", math::abs(-4), math::sign(-9), math::min(4, 2, 3), math::max(4L, 9L));
	io::printfn("%d %d %d", math::gcd(84, -36, 30), math::lcm(4, 6, 10), math::next_power_of_2(1000));
	io::printfn("%d %d %s", big.sat_add(1), ((char)3).sat_sub(4), @catch(big.overflow_mul(2)));
	io::printfn("%d %d %s", big.overflow_sub(1)!!, big.muldiv(6, 7), big.is_odd());
	uint word = 0x00f0_1234;
	io::printfn("%d %d %d %x %x", word.popcount(), word.clz(), word.ctz(), word.rotl(12), word.fshr(1, 4));
	io::printfn("%x %x %s", bswap(word), bits::reverse(word), ((char[<3>]){ 1, 3, 255 }).popcount());
}

fn void vectors()
{
	double[<3>] a = { 1, 2, 3 };
	double[<3>] b = { -2, 0.5, 4 };
	io::printfn("%s %s %s %s", a.dot(b), a.length(), a.cross(b), a.normalize());
	io::printfn("%s %s %s", a.lerp(b, 0.25), a.move_towards(b, 1), a.clamp_length(0, 1));
	io::printfn("%s %s %s", a.rotate_axis(b, 0.7), a.perpendicular(), a.angle(b));
	io::printfn("%s %s", a.refract(b.normalize(), 0.5), ((double[<3>]){ 1, 0, 0 }).refract({ 0, 1, 0 }, 2));
	io::printfn("%s %s", a.barycentric(b, { 1, 0, 0 }, { 0, 1, 0 }), math::select(a.comp_lt(b), a, b));
	int[<4>] lanes = math::iota(int[<4>]) + 1;
	io::printfn("%d %d %d %d", lanes.sum(), lanes.product(), lanes.xor(), lanes.comp_gt({ 2, 2, 2, 2 }).mask_to_int());
}

fn void algebra()
{
	Matrix4 m = matrix::IDENTITY4{double}.translate({ 1, 2, 3 }).rotate_y(0.5).scale({ 2, 3, 4 });
	io::printfn("%s %.6f", m, m.determinant());
	io::printn(m.inverse()!! * (m * (double[<4>]){ 5, 6, 7, 1 }));
	io::printfn("%s %s", ((Matrix2){ 1, 2, 3, 4 }).inverse()!!, @catch(((Matrix2){ 1, 2, 2, 4 }).inverse()));
	io::printn(((MatrixRM3){ 2, 0, 1, 1, 3, 2, 1, 1, 2 }).inverse()!!.m);
	Matrix4 view = matrix::look_at{double}({ 1, 2, 9 }, { 0, 0, 0 }, { 0, 1, 0 });
	io::printn(((double[<3>]){ 1, 1, 1 }).project(view, matrix::perspective{double}(1, 2, 1, 50), { 0, 0, 800, 400 }));
	Quaternion q = quaternion::from_euler{double}(0.1, 0.2, 0.3);
	io::printfn("%s %s", q.to_euler(), q.slerp(quaternion::from_axis_angle{double}({ 0, 1, 1 }, 2), 0.3));
	io::printfn("%s %s", q * (double[<3>]){ 1, 2, 3 }, q.to_axis_angle());
	Complex z = { 3, -4 };
	io::printfn("%s %s %s", z * z, 2.0 / z, 1.0 - z);
	Rect box = { 0, 0, 10, 10 };
	io::printfn("%s %s", box.intersection({ 5, -5, 10, 10 })!!.v, box.merge_point({ -2, 3 }).v);
}

alias Curve = fn float(float, float, float, float);

fn void curves()
{
	Curve[] curves = {
		&easing::sine_inout, &easing::circ_out, &easing::cubic_inout, &easing::quad_out, &easing::expo_inout,
		&easing::bounce_in, &easing::bounce_inout, &easing::elastic_in, &easing::elastic_out, &easing::elastic_inout,
	};
	foreach (curve : curves) io::printf("%.3f %.3f ", curve(0.7, 1, 3, 2), curve(1.3, 1, 3, 2));
	io::printfn("%.3f %.3f", easing::back_out(0.7, 1, 3, 2), easing::back_inout(1.3, 1, 3, 2));
	ContinuousDistribution[] shapes = {
		&&distributions::normal(1, 2), &&distributions::t_distribution(5), &&distributions::chi_squared(3),
		&&distributions::f_distribution(4, 9), &&distributions::exponential(2),
	};
	foreach (shape : shapes)
	{
		io::printfn("%.5f %.5f %.2f %.5f", shape.pdf(1), shape.cdf(2), shape.quantile(0.8), shape.variance());
	}
	DiscreteDistribution[] counts = { &&distributions::binomial(20, 0.3), &&distributions::poisson(4) };
	foreach (count : counts) io::printfn("%.6f %.6f %d", count.pmf(5), count.cdf(5), count.quantile(0.9));
}

fn void main()
{
	reals();
	integers();
	vectors();
	algebra();
	curves();
}
