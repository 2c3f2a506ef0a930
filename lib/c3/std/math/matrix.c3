<*
 Square matrices stored by columns. `mRC` is row R, column C, and a vector multiplies from the right.

 Views and projections are right-handed, with depth from 0 to 1.
*>
module std::math::matrix <Real>;
import std::io, std::math;

struct Matrix2x2 (Printable)
{
	union
	{
		struct
		{
			Real m00, m10;
			Real m01, m11;
		}
		Real[<4>] m;
	}
}

const Matrix2x2 IDENTITY2 = { .m = { 1, 0, 0, 1 } };

fn Real[<2>] Matrix2x2.apply(&self, Real[<2>] vec) @operator(*) => square::applied(self, vec);
fn Matrix2x2 Matrix2x2.mul(&self, Matrix2x2 b) @operator(*) => square::product(self, &b);
fn Matrix2x2 Matrix2x2.component_mul(&self, Real v) @operator(*) => square::scaled(*self, v);
fn Matrix2x2 Matrix2x2.add(&self, Matrix2x2 mat2) @operator(+) => square::sum(*self, mat2);
fn Matrix2x2 Matrix2x2.sub(&self, Matrix2x2 mat2) @operator(-) => self.add(mat2.negate());
fn Matrix2x2 Matrix2x2.negate(&self) @operator(-) => self.component_mul(-1);
fn bool Matrix2x2.eq(&self, Matrix2x2 mat2) @operator(==) => self.m == mat2.m;
fn bool Matrix2x2.neq(&self, Matrix2x2 mat2) @operator(!=) => !self.eq(mat2);
fn Matrix2x2 Matrix2x2.transpose(&self) => square::transposed(*self);
fn Real Matrix2x2.trace(&self) => self.m00 + self.m11;
fn Real Matrix2x2.determinant(&self) => square::determinant(self);
fn Matrix2x2 Matrix2x2.adjoint(&self) => square::adjugate(self);
fn Matrix2x2? Matrix2x2.inverse(&self) => square::inverse(self);
fn void Matrix2x2.component_mul_inplace(&self, Real v) @operator(*=) => (void)(self.m *= v);
fn void Matrix2x2.add_inplace(&self, Matrix2x2 mat2) @operator(+=) => (void)(self.m += mat2.m);
fn void Matrix2x2.sub_inplace(&self, Matrix2x2 mat2) @operator(-=) => (void)(self.m -= mat2.m);
fn usz? Matrix2x2.to_format(&self, Formatter* f) @dynamic => square::print(self, f);

struct Matrix3x3 (Printable)
{
	union
	{
		struct
		{
			Real m00, m10, m20;
			Real m01, m11, m21;
			Real m02, m12, m22;
		}
		Real[<9>] m;
	}
}

const Matrix3x3 IDENTITY3 = { .m = { 1, 0, 0, 0, 1, 0, 0, 0, 1 } };

fn Real[<3>] Matrix3x3.apply(&self, Real[<3>] vec) @operator(*) => square::applied(self, vec);
fn Matrix3x3 Matrix3x3.mul(&self, Matrix3x3 b) @operator(*) => square::product(self, &b);
fn Matrix3x3 Matrix3x3.component_mul(&self, Real v) @operator(*) => square::scaled(*self, v);
fn Matrix3x3 Matrix3x3.add(&self, Matrix3x3 mat2) @operator(+) => square::sum(*self, mat2);
fn Matrix3x3 Matrix3x3.sub(&self, Matrix3x3 mat2) @operator(-) => self.add(mat2.negate());
fn Matrix3x3 Matrix3x3.negate(&self) @operator(-) => self.component_mul(-1);
fn bool Matrix3x3.eq(&self, Matrix3x3 mat2) @operator(==) => self.m == mat2.m;
fn bool Matrix3x3.neq(&self, Matrix3x3 mat2) @operator(!=) => !self.eq(mat2);
fn Matrix3x3 Matrix3x3.transpose(&self) => square::transposed(*self);
fn Real Matrix3x3.trace(&self) => self.m00 + self.m11 + self.m22;
fn Real Matrix3x3.determinant(&self) => square::determinant(self);
fn Matrix3x3 Matrix3x3.adjoint(&self) => square::adjugate(self);
fn Matrix3x3? Matrix3x3.inverse(&self) => square::inverse(self);
fn void Matrix3x3.component_mul_inplace(&self, Real v) @operator(*=) => (void)(self.m *= v);
fn void Matrix3x3.add_inplace(&self, Matrix3x3 mat2) @operator(+=) => (void)(self.m += mat2.m);
fn void Matrix3x3.sub_inplace(&self, Matrix3x3 mat2) @operator(-=) => (void)(self.m -= mat2.m);
fn usz? Matrix3x3.to_format(&self, Formatter* f) @dynamic => square::print(self, f);
fn Matrix3x3 Matrix3x3.translate(&self, Real[<2>] v) => self.mul(square::translation(IDENTITY3, v));
fn Matrix3x3 Matrix3x3.scale(&self, Real[<2>] v) => self.mul(square::scaling(IDENTITY3, v));
fn Matrix3x3 Matrix3x3.rotate(&self, Real r) => self.mul(square::rotation(IDENTITY3, 0, 1, r));

struct Matrix4x4 (Printable)
{
	union
	{
		struct
		{
			Real m00, m10, m20, m30;
			Real m01, m11, m21, m31;
			Real m02, m12, m22, m32;
			Real m03, m13, m23, m33;
		}
		Real[<16>] m;
	}
}

const Matrix4x4 IDENTITY4 = { .m = { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 } };

fn Real[<4>] Matrix4x4.apply(&self, Real[<4>] vec) @operator(*) => square::applied(self, vec);
fn Matrix4x4 Matrix4x4.mul(&self, Matrix4x4 b) @operator(*) => square::product(self, &b);
fn Matrix4x4 Matrix4x4.component_mul(&self, Real v) @operator(*) => square::scaled(*self, v);
fn Matrix4x4 Matrix4x4.add(&self, Matrix4x4 mat2) @operator(+) => square::sum(*self, mat2);
fn Matrix4x4 Matrix4x4.sub(&self, Matrix4x4 mat2) @operator(-) => self.add(mat2.negate());
fn Matrix4x4 Matrix4x4.negate(&self) @operator(-) => self.component_mul(-1);
fn bool Matrix4x4.eq(&self, Matrix4x4 mat2) @operator(==) => self.m == mat2.m;
fn bool Matrix4x4.neq(&self, Matrix4x4 mat2) @operator(!=) => !self.eq(mat2);
fn Matrix4x4 Matrix4x4.transpose(&self) => square::transposed(*self);
fn Real Matrix4x4.trace(&self) => self.m00 + self.m11 + self.m22 + self.m33;
fn Real Matrix4x4.determinant(&self) => square::determinant(self);
fn Matrix4x4 Matrix4x4.adjoint(&self) => square::adjugate(self);
fn Matrix4x4? Matrix4x4.inverse(&self) => square::inverse(self);
fn void Matrix4x4.component_mul_inplace(&self, Real v) @operator(*=) => (void)(self.m *= v);
fn void Matrix4x4.add_inplace(&self, Matrix4x4 mat2) @operator(+=) => (void)(self.m += mat2.m);
fn void Matrix4x4.sub_inplace(&self, Matrix4x4 mat2) @operator(-=) => (void)(self.m -= mat2.m);
fn usz? Matrix4x4.to_format(&self, Formatter* f) @dynamic => square::print(self, f);
fn Matrix4x4 Matrix4x4.translate(&self, Real[<3>] v) => self.mul(square::translation(IDENTITY4, v));
fn Matrix4x4 Matrix4x4.scale(&self, Real[<3>] v) => self.mul(square::scaling(IDENTITY4, v));
fn Matrix4x4 Matrix4x4.rotate_x(&self, Real r) => self.mul(square::rotation(IDENTITY4, 1, 2, r));
fn Matrix4x4 Matrix4x4.rotate_y(&self, Real r) => self.mul(square::rotation(IDENTITY4, 2, 0, r));
fn Matrix4x4 Matrix4x4.rotate_z(&self, Real r) => self.mul(square::rotation(IDENTITY4, 0, 1, r));

fn Matrix4x4 Matrix4x4.rotate(&self, Real angle, Real[<3>] axis)
{
	return self.mul(quaternion::from_axis_angle{Real}(axis, angle).to_matrix());
}

fn Matrix4x4 look_at(Real[<3>] eye, Real[<3>] target, Real[<3>] up) => square::view(IDENTITY4, eye, target, up);

fn Matrix4x4 ortho(Real left, Real right, Real bottom, Real top, Real z_near, Real z_far)
{
	return {
		.m00 = 2 / (right - left), .m03 = (right + left) / (left - right),
		.m11 = 2 / (top - bottom), .m13 = (top + bottom) / (bottom - top),
		.m22 = 1 / (z_near - z_far), .m23 = z_near / (z_near - z_far),
		.m33 = 1,
	};
}

fn Matrix4x4 perspective(Real fovy, Real aspect, Real z_near, Real z_far)
{
	Real slope = math::tan(fovy / 2);
	return {
		.m00 = 1 / (aspect * slope),
		.m11 = 1 / slope,
		.m22 = z_far / (z_near - z_far), .m23 = z_far * z_near / (z_near - z_far),
		.m32 = -1,
	};
}

fn Matrix4x4 frustum(Real left, Real right, Real bottom, Real top, Real z_near, Real z_far)
{
	return {
		.m00 = 2 * z_near / (right - left), .m02 = (right + left) / (right - left),
		.m11 = 2 * z_near / (top - bottom), .m12 = (top + bottom) / (top - bottom),
		.m22 = z_far / (z_near - z_far), .m23 = z_far * z_near / (z_near - z_far),
		.m32 = -1,
	};
}
