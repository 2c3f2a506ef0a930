<*
 Robert Penner's easing curves. Each gives the value at time `t` of a move that starts at `b`, changes by `c` and
 lasts `d`.
*>
module std::math::easing;
import std::math;

const float HALF_TURN @local = (float)math::PI;

<* The `_in` curve played backwards. *>
macro float @mirrored(#curve, float t, float b, float c, float d, ...) @local
{
	return b + c - #curve(d - t, 0, c, d, $vasplat);
}

<* The `_in` curve for the first half, and its mirror image for the second. *>
macro float @joined(#curve, float t, float b, float c, float d, ...) @local
{
	return t < d / 2 ? #curve(t, b, c / 2, d / 2, $vasplat) : b + c - #curve(d - t, 0, c / 2, d / 2, $vasplat);
}

fn float linear_none(float t, float b, float c, float d) => c * t / d + b;
fn float linear_in(float t, float b, float c, float d) => linear_none(t, b, c, d);
fn float linear_out(float t, float b, float c, float d) => linear_none(t, b, c, d);
fn float linear_inout(float t, float b, float c, float d) => linear_none(t, b, c, d);

fn float sine_in(float t, float b, float c, float d) => b + c - c * math::cos(t / d * HALF_TURN / 2);
fn float sine_out(float t, float b, float c, float d) => b + c * math::sin(t / d * HALF_TURN / 2);
fn float sine_inout(float t, float b, float c, float d) => b - c / 2 * (math::cos(HALF_TURN * t / d) - 1);

fn float circ_in(float t, float b, float c, float d) => b - c * (math::sqrt(1 - math::sqr(t / d)) - 1);
fn float circ_out(float t, float b, float c, float d) => @mirrored(circ_in, t, b, c, d);
fn float circ_inout(float t, float b, float c, float d) => @joined(circ_in, t, b, c, d);

fn float quad_in(float t, float b, float c, float d) => b + c * math::sqr(t / d);
fn float quad_out(float t, float b, float c, float d) => @mirrored(quad_in, t, b, c, d);
fn float quad_inout(float t, float b, float c, float d) => @joined(quad_in, t, b, c, d);

fn float cubic_in(float t, float b, float c, float d) => b + c * math::sqr(t / d) * (t / d);
fn float cubic_out(float t, float b, float c, float d) => @mirrored(cubic_in, t, b, c, d);
fn float cubic_inout(float t, float b, float c, float d) => @joined(cubic_in, t, b, c, d);

fn float expo_in(float t, float b, float c, float d) => t == 0 ? b : b + c * math::exp2(10 * (t / d - 1));
fn float expo_out(float t, float b, float c, float d) => @mirrored(expo_in, t, b, c, d);
fn float expo_inout(float t, float b, float c, float d) => @joined(expo_in, t, b, c, d);

<* `s` is how far the move overshoots. *>
fn float back_in(float t, float b, float c, float d, float s = 1.70158f)
{
	return b + c * math::sqr(t / d) * ((s + 1) * t / d - s);
}

fn float back_out(float t, float b, float c, float d, float s = 1.70158f) => @mirrored(back_in, t, b, c, d, s);
fn float back_inout(float t, float b, float c, float d, float s = 1.70158f) => @joined(back_in, t, b, c, d, s * 1.525f);

<* Four parabolas, each a quarter as deep as the one before. *>
fn float bounce_out(float t, float b, float c, float d)
{
	float x = 2.75f * t / d;
	switch
	{
		case x < 1: return b + c * x * x;
		case x < 2: return b + c * (math::sqr(x - 1.5f) + 0.75f);
		case x < 2.5f: return b + c * (math::sqr(x - 2.25f) + 0.9375f);
		default: return b + c * (math::sqr(x - 2.625f) + 0.984375f);
	}
}

fn float bounce_in(float t, float b, float c, float d) => @mirrored(bounce_out, t, b, c, d);
fn float bounce_inout(float t, float b, float c, float d) => @joined(bounce_in, t, b, c, d);

<* A growing swing, whose `period` is a fraction of `d`. *>
fn float swing(float t, float b, float c, float d, float period) @local
{
	if (t == 0) return b;
	float x = t / d - 1;
	return b + c * math::exp2(10 * x) * math::cos(2 * HALF_TURN * x / period);
}

fn float elastic_in(float t, float b, float c, float d) => swing(t, b, c, d, 0.3f);
fn float elastic_out(float t, float b, float c, float d) => @mirrored(elastic_in, t, b, c, d);
fn float elastic_inout(float t, float b, float c, float d) => @joined(swing, t, b, c, d, 0.45f);
