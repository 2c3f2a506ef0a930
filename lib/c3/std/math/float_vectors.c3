// The methods of float and double vectors of any length.
<* Methods of the built-in vectors: lane by lane, across the lanes, and geometry in two and three dimensions. *>
module std::math::vector;
import std::math;

alias Vec2 @weak = float[<2>];
alias Vec3 @weak = float[<3>];
alias Vec4 @weak = float[<4>];

macro bool[<*>] float[<*>].comp_lt(x, float[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] float[<*>].comp_le(x, float[<*>] y) => $$veccomple(x, y);
macro bool[<*>] float[<*>].comp_eq(x, float[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] float[<*>].comp_gt(x, float[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] float[<*>].comp_ge(x, float[<*>] y) => $$veccompge(x, y);
macro bool[<*>] float[<*>].comp_ne(x, float[<*>] y) => $$veccompne(x, y);
macro float[<*>] float[<*>].ceil(x) => $$ceil(x);
macro float[<*>] float[<*>].floor(x) => $$floor(x);
macro float[<*>] float[<*>].trunc(x) => $$trunc(x);
macro float[<*>] float[<*>].round(x) => $$round(x);
macro float[<*>] float[<*>].roundeven(x) => $$roundeven(x);
macro float[<*>] float[<*>].rint(x) => $$rint(x);
macro float[<*>] float[<*>].nearbyint(x) => $$nearbyint(x);
macro float[<*>] float[<*>].clamp(x, float[<*>] lower, float[<*>] upper) => math::clamp(x, lower, upper);
macro float[<*>] float[<*>].copysign(mag, float[<*>] sgn) => $$copysign(mag, sgn);
macro float[<*>] float[<*>].fma(a, float[<*>] b, float[<*>] c) => $$fma(a, b, c);
macro float[<*>] float[<*>].pow(x, exp) => math::pow(x, exp);

macro float float[<*>].sum(x, float start = 0.0) => $$reduce_fadd(x, start);
macro float float[<*>].product(x, float start = 1.0) => $$reduce_fmul(x, start);
macro float float[<*>].max(x) => $$reduce_max(x);
macro float float[<*>].min(x) => $$reduce_min(x);
macro float float[<*>].dot(x, float[<*>] y) => (x * y).sum();
macro float float[<*>].length(x) => $$sqrt(x.dot(x));
macro float float[<*>].length_sq(self) => self.dot(self);
macro float float[<*>].sq_magnitude(self) => self.dot(self);
macro float float[<*>].distance(x, float[<*>] y) => (x - y).length();
macro float float[<*>].distance_sq(self, float[<*>] v2) => (self - v2).length_sq();

macro float[<*>] float[<*>].normalize(x) => normalized(x);
macro float[<*>] float[<*>].lerp(x, float[<*>] y, float amount) => x + (y - x) * amount;
macro float[<*>] float[<*>].reflect(x, float[<*>] y) => x - y * (2 * x.dot(y));
macro float[<*>] float[<*>].clamp_length(self, float min, float max) => with_length_in(self, min, max);
macro float[<*>] float[<*>].clamp_mag(self, float min, float max) => with_length_in(self, min, max);
macro float[<*>] float[<*>].move_towards(self, float[<*>] target, float max_distance)
	=> moved_towards(self, target, max_distance);
macro float[<*>] float[<*>].towards(self, float[<*>] target, float max_distance)
	=> moved_towards(self, target, max_distance);

macro bool float[<*>].equals(x, float[<*>] y) => nearly_equal(x, y);
macro bool float[<*>].not_equals(x, float[<*>] y) => !nearly_equal(x, y);
macro bool float[<*>].is_normalized(x) => math::is_approx(x.length_sq(), 1, math::FLOAT_VECTOR_EPSILON);

macro bool[<*>] double[<*>].comp_lt(x, double[<*>] y) => $$veccomplt(x, y);
macro bool[<*>] double[<*>].comp_le(x, double[<*>] y) => $$veccomple(x, y);
macro bool[<*>] double[<*>].comp_eq(x, double[<*>] y) => $$veccompeq(x, y);
macro bool[<*>] double[<*>].comp_gt(x, double[<*>] y) => $$veccompgt(x, y);
macro bool[<*>] double[<*>].comp_ge(x, double[<*>] y) => $$veccompge(x, y);
macro bool[<*>] double[<*>].comp_ne(x, double[<*>] y) => $$veccompne(x, y);
macro double[<*>] double[<*>].ceil(x) => $$ceil(x);
macro double[<*>] double[<*>].floor(x) => $$floor(x);
macro double[<*>] double[<*>].trunc(x) => $$trunc(x);
macro double[<*>] double[<*>].round(x) => $$round(x);
macro double[<*>] double[<*>].roundeven(x) => $$roundeven(x);
macro double[<*>] double[<*>].rint(x) => $$rint(x);
macro double[<*>] double[<*>].nearbyint(x) => $$nearbyint(x);
macro double[<*>] double[<*>].clamp(x, double[<*>] lower, double[<*>] upper) => math::clamp(x, lower, upper);
macro double[<*>] double[<*>].copysign(mag, double[<*>] sgn) => $$copysign(mag, sgn);
macro double[<*>] double[<*>].fma(a, double[<*>] b, double[<*>] c) => $$fma(a, b, c);
macro double[<*>] double[<*>].pow(x, exp) => math::pow(x, exp);

macro double double[<*>].sum(x, double start = 0.0) => $$reduce_fadd(x, start);
macro double double[<*>].product(x, double start = 1.0) => $$reduce_fmul(x, start);
macro double double[<*>].max(x) => $$reduce_max(x);
macro double double[<*>].min(x) => $$reduce_min(x);
macro double double[<*>].dot(x, double[<*>] y) => (x * y).sum();
macro double double[<*>].length(x) => $$sqrt(x.dot(x));
macro double double[<*>].length_sq(self) => self.dot(self);
macro double double[<*>].sq_magnitude(self) => self.dot(self);
macro double double[<*>].distance(x, double[<*>] y) => (x - y).length();
macro double double[<*>].distance_sq(self, double[<*>] v2) => (self - v2).length_sq();

macro double[<*>] double[<*>].normalize(x) => normalized(x);
macro double[<*>] double[<*>].lerp(x, double[<*>] y, double amount) => x + (y - x) * amount;
macro double[<*>] double[<*>].reflect(x, double[<*>] y) => x - y * (2 * x.dot(y));
macro double[<*>] double[<*>].clamp_length(self, double min, double max) => with_length_in(self, min, max);
macro double[<*>] double[<*>].clamp_mag(self, double min, double max) => with_length_in(self, min, max);
macro double[<*>] double[<*>].move_towards(self, double[<*>] target, double max_distance)
	=> moved_towards(self, target, max_distance);
macro double[<*>] double[<*>].towards(self, double[<*>] target, double max_distance)
	=> moved_towards(self, target, max_distance);

macro bool double[<*>].equals(x, double[<*>] y) => nearly_equal(x, y);
macro bool double[<*>].not_equals(x, double[<*>] y) => !nearly_equal(x, y);
macro bool double[<*>].is_normalized(x) => math::is_approx(x.length_sq(), 1, math::DOUBLE_VECTOR_EPSILON);

<* The zero vector stays as it is. *>
macro normalized(vector) @local
{
	var length = vector.length();
	return length == 0 ? vector : vector * (1 / length);
}

macro with_length_in(vector, least, most) @local
{
	var length = vector.length();
	if (length > 0 && length < least) return vector * (least / length);
	return length > most ? vector * (most / length) : vector;
}

macro moved_towards(from, target, step) @local
{
	var offset = target - from;
	var square = offset.length_sq();
	if (square == 0 || (step >= 0 && square <= step * step)) return target;
	return from + offset * step / $$sqrt(square);
}

<* The tolerance is a float's for both types: absolute below 1 and relative above. *>
macro bool nearly_equal(left, right) @local
{
	for (usz i = 0; i < left.len; i++)
	{
		double scale = math::max(1.0, (double)$$abs(left[i]), (double)$$abs(right[i]));
		if (!math::is_approx(left[i], right[i], math::FLOAT_VECTOR_EPSILON * scale)) return false;
	}
	return true;
}
