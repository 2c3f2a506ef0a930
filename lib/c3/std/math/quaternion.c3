<* Quaternions, for rotations in three dimensions. *>
module std::math::quaternion;

alias Quaternion = QuaternionNumber{double};
alias Quaternionf = QuaternionNumber{float};
alias Quat = QuaternionNumber{float};
alias QUATERNION_IDENTITY @builtin = quaternion::IDENTITY{double};
alias QUATERNIONF_IDENTITY @builtin = quaternion::IDENTITY{float};

<* @require Real.kindof == FLOAT : "A quaternion is made of floating-point numbers" *>
module std::math::quaternion <Real>;
import std::io, std::math;

<* `l` is the real part. Angles are in radians. *>
union QuaternionNumber (Printable)
{
	struct
	{
		Real i, j, k, l;
	}
	Real[<4>] v;
}

const QuaternionNumber IDENTITY = { 0, 0, 0, 1 };

macro QuaternionNumber QuaternionNumber.add(self, QuaternionNumber b) @operator(+) => { .v = self.v + b.v };
<* Adds `b` to all four components. *>
macro QuaternionNumber QuaternionNumber.add_each(self, Real b) => { .v = self.v + b };
macro QuaternionNumber QuaternionNumber.sub(self, QuaternionNumber b) @operator(-) => { .v = self.v - b.v };
macro QuaternionNumber QuaternionNumber.sub_each(self, Real b) => { .v = self.v - b };
macro QuaternionNumber QuaternionNumber.negate(self) @operator(-) => { .v = -self.v };
macro QuaternionNumber QuaternionNumber.scale(self, Real s) @operator_s(*) => { .v = self.v * s };
macro QuaternionNumber QuaternionNumber.normalize(self) => { .v = self.v.normalize() };
macro Real QuaternionNumber.length(self) => self.v.length();
macro Real QuaternionNumber.length_sq(self) => self.v.length_sq();
<* The rotation's angle, in radians. *>
macro Real QuaternionNumber.to_angle(self) => 2 * math::acos(self.l);
macro bool QuaternionNumber.equals(self, QuaternionNumber other) => self.v.equals(other.v);
macro bool QuaternionNumber.not_equals(self, QuaternionNumber other) => !self.v.equals(other.v);
fn bool QuaternionNumber.is_normalized(self) => self.v.is_normalized();
fn QuaternionNumber QuaternionNumber.conjugate(self) => { -self.i, -self.j, -self.k, self.l };
fn usz? QuaternionNumber.to_format(&self, Formatter* f) @dynamic => f.printf("%s", self.v);

fn QuaternionNumber QuaternionNumber.invert(self)
{
	Real square = self.length_sq();
	return square == 0 ? self : self.conjugate().scale(1 / square);
}

fn QuaternionNumber QuaternionNumber.mul(self, QuaternionNumber b) @operator(*)
{
	return {
		self.i * b.l + self.l * b.i + self.j * b.k - self.k * b.j,
		self.j * b.l + self.l * b.j + self.k * b.i - self.i * b.k,
		self.k * b.l + self.l * b.k + self.i * b.j - self.j * b.i,
		self.l * b.l - self.i * b.i - self.j * b.j - self.k * b.k,
	};
}

fn Real[<3>] QuaternionNumber.rotate_vec3(self, Real[<3>] vector) @operator(*)
{
	return self.mul({ vector.x, vector.y, vector.z, 0 }).mul(self.conjugate()).v.xyz;
}

<* The quaternion is taken as a row, to the left of the matrix. *>
fn QuaternionNumber QuaternionNumber.transform(self, Matrix4x4{Real} transform)
{
	return { .v = transform.transpose().apply(self.v) };
}

fn QuaternionNumber QuaternionNumber.lerp(self, QuaternionNumber q2, Real amount) => { .v = self.v.lerp(q2.v, amount) };
<* Interpolates linearly, then normalizes. *>
fn QuaternionNumber QuaternionNumber.nlerp(self, QuaternionNumber q2, Real amount) => self.lerp(q2, amount).normalize();

<* Interpolates along the shorter arc, at constant speed. *>
fn QuaternionNumber QuaternionNumber.slerp(self, QuaternionNumber q2, Real amount)
{
	Real cosine = self.v.dot(q2.v);
	if (cosine < 0) return self.slerp(-q2, amount);
	if (cosine >= 1) return self;
	if (cosine > 0.95) return self.nlerp(q2, amount);
	Real angle = math::acos(cosine);
	return { .v = (self.v * math::sin((1 - amount) * angle) + q2.v * math::sin(amount * angle)) / math::sin(angle) };
}

fn Matrix4x4{Real} QuaternionNumber.to_matrix(&self)
{
	QuaternionNumber q = self.normalize();
	return {
		.m00 = 1 - 2 * (q.j * q.j + q.k * q.k), .m01 = 2 * (q.i * q.j - q.k * q.l), .m02 = 2 * (q.i * q.k + q.j * q.l),
		.m10 = 2 * (q.i * q.j + q.k * q.l), .m11 = 1 - 2 * (q.i * q.i + q.k * q.k), .m12 = 2 * (q.j * q.k - q.i * q.l),
		.m20 = 2 * (q.i * q.k - q.j * q.l), .m21 = 2 * (q.j * q.k + q.i * q.l), .m22 = 1 - 2 * (q.i * q.i + q.j * q.j),
		.m33 = 1,
	};
}

macro Matrix4x4{float} QuaternionNumber.to_matrixf(&self) => { .m = (float[<16>])self.to_matrix().m };

fn QuaternionNumber from_axis_angle(Real[<3>] axis, Real angle)
{
	Real[<3>] scaled = axis.normalize() * math::sin(angle / 2);
	return { scaled.x, scaled.y, scaled.z, math::cos(angle / 2) };
}

<* The axis, then the angle. *>
fn Real[<4>] QuaternionNumber.to_axis_angle(self)
{
	QuaternionNumber unit = self.normalize();
	Real[<3>] axis = unit.v.xyz.length() > 1e-6 ? unit.v.xyz.normalize() : { 1, 0, 0 };
	return { axis.x, axis.y, axis.z, 2 * math::acos(math::clamp(unit.l, -1, 1)) };
}

<* Turns about x, then y, then z. *>
fn QuaternionNumber from_euler(Real pitch, Real yaw, Real roll)
{
	return from_axis_angle({ 0, 0, 1 }, roll) * from_axis_angle({ 0, 1, 0 }, yaw) * from_axis_angle({ 1, 0, 0 }, pitch);
}

<* The arguments that `from_euler` would need. *>
fn Real[<3>] QuaternionNumber.to_euler(self)
{
	Matrix4x4{Real} m = self.to_matrix();
	return { math::atan2(m.m21, m.m22), math::asin(math::clamp(0 - m.m20, -1, 1)), math::atan2(m.m10, m.m00) };
}

<* The shortest turn from one direction to another. *>
fn QuaternionNumber from_rotation(Real[<3>] from, Real[<3>] to)
{
	return from_normalized_rotation(from.normalize(), to.normalize());
}

<* The shortest rotation from one unit vector to another. *>
fn QuaternionNumber from_normalized_rotation(Real[<3>] from, Real[<3>] to)
{
	Real real = 1 + from.dot(to);
	bool is_opposite = real < 1e-6;
	Real[<3>] axis = is_opposite ? from.perpendicular() : from.cross(to);
	return ((QuaternionNumber){ axis.x, axis.y, axis.z, is_opposite ? 0 : real }).normalize();
}
