<* The `MatrixRM` types are stored by rows, as all were before 0.7.11. Their projections have depth from -1 to 1. *>
module std::math::matrix <Real>;
import std::math;

struct MatrixRM2x2
{
	union
	{
		struct
		{
			Real m00, m01;
			Real m10, m11;
		}
		Real[4] m;
	}
}

const MatrixRM2x2 IDENTITY2_RM = { .m = { 1, 0, 0, 1 } };

fn Real[<2>] MatrixRM2x2.apply(&self, Real[<2>] vec) @operator(*) => square::applied(self, vec);
fn MatrixRM2x2 MatrixRM2x2.mul(&self, MatrixRM2x2 b) @operator(*) => square::product(self, &b);
fn MatrixRM2x2 MatrixRM2x2.component_mul(&self, Real v) @operator(*) => square::scaled(*self, v);
fn MatrixRM2x2 MatrixRM2x2.add(&self, MatrixRM2x2 mat2) @operator(+) => square::sum(*self, mat2);
fn MatrixRM2x2 MatrixRM2x2.sub(&self, MatrixRM2x2 mat2) @operator(-) => self.add(mat2.negate());
fn MatrixRM2x2 MatrixRM2x2.negate(&self) @operator(-) => self.component_mul(-1);
fn bool MatrixRM2x2.eq(&self, MatrixRM2x2 mat2) @operator(==) => self.m == mat2.m;
fn bool MatrixRM2x2.neq(&self, MatrixRM2x2 mat2) @operator(!=) => !self.eq(mat2);
fn MatrixRM2x2 MatrixRM2x2.transpose(&self) => square::transposed(*self);
fn Real MatrixRM2x2.trace(&self) => self.m00 + self.m11;
fn Real MatrixRM2x2.determinant(&self) => square::determinant(self);
fn MatrixRM2x2 MatrixRM2x2.adjoint(&self) => square::adjugate(self);
fn MatrixRM2x2? MatrixRM2x2.inverse(&self) => square::inverse(self);

struct MatrixRM3x3
{
	union
	{
		struct
		{
			Real m00, m01, m02;
			Real m10, m11, m12;
			Real m20, m21, m22;
		}
		Real[9] m;
	}
}

const MatrixRM3x3 IDENTITY3_RM = { .m = { 1, 0, 0, 0, 1, 0, 0, 0, 1 } };

fn Real[<3>] MatrixRM3x3.apply(&self, Real[<3>] vec) @operator(*) => square::applied(self, vec);
fn MatrixRM3x3 MatrixRM3x3.mul(&self, MatrixRM3x3 b) @operator(*) => square::product(self, &b);
fn MatrixRM3x3 MatrixRM3x3.component_mul(&self, Real v) @operator(*) => square::scaled(*self, v);
fn MatrixRM3x3 MatrixRM3x3.add(&self, MatrixRM3x3 mat2) @operator(+) => square::sum(*self, mat2);
fn MatrixRM3x3 MatrixRM3x3.sub(&self, MatrixRM3x3 mat2) @operator(-) => self.add(mat2.negate());
fn MatrixRM3x3 MatrixRM3x3.negate(&self) @operator(-) => self.component_mul(-1);
fn bool MatrixRM3x3.eq(&self, MatrixRM3x3 mat2) @operator(==) => self.m == mat2.m;
fn bool MatrixRM3x3.neq(&self, MatrixRM3x3 mat2) @operator(!=) => !self.eq(mat2);
fn MatrixRM3x3 MatrixRM3x3.transpose(&self) => square::transposed(*self);
fn Real MatrixRM3x3.trace(&self) => self.m00 + self.m11 + self.m22;
fn Real MatrixRM3x3.determinant(&self) => square::determinant(self);
fn MatrixRM3x3 MatrixRM3x3.adjoint(&self) => square::adjugate(self);
fn MatrixRM3x3? MatrixRM3x3.inverse(&self) => square::inverse(self);
fn MatrixRM3x3 MatrixRM3x3.translate(&self, Real[<2>] v) => self.mul(square::translation(IDENTITY3_RM, v));
fn MatrixRM3x3 MatrixRM3x3.scale(&self, Real[<2>] v) => self.mul(square::scaling(IDENTITY3_RM, v));
fn MatrixRM3x3 MatrixRM3x3.rotate(&self, Real r) => self.mul(square::rotation(IDENTITY3_RM, 0, 1, r));

struct MatrixRM4x4
{
	union
	{
		struct
		{
			Real m00, m01, m02, m03;
			Real m10, m11, m12, m13;
			Real m20, m21, m22, m23;
			Real m30, m31, m32, m33;
		}
		Real[16] m;
	}
}

const MatrixRM4x4 IDENTITY4_RM = { .m = { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 } };

fn Real[<4>] MatrixRM4x4.apply(&self, Real[<4>] vec) @operator(*) => square::applied(self, vec);
fn MatrixRM4x4 MatrixRM4x4.mul(&self, MatrixRM4x4 b) @operator(*) => square::product(self, &b);
fn MatrixRM4x4 MatrixRM4x4.component_mul(&self, Real v) @operator(*) => square::scaled(*self, v);
fn MatrixRM4x4 MatrixRM4x4.add(&self, MatrixRM4x4 mat2) @operator(+) => square::sum(*self, mat2);
fn MatrixRM4x4 MatrixRM4x4.sub(&self, MatrixRM4x4 mat2) @operator(-) => self.add(mat2.negate());
fn MatrixRM4x4 MatrixRM4x4.negate(&self) @operator(-) => self.component_mul(-1);
fn bool MatrixRM4x4.eq(&self, MatrixRM4x4 mat2) @operator(==) => self.m == mat2.m;
fn bool MatrixRM4x4.neq(&self, MatrixRM4x4 mat2) @operator(!=) => !self.eq(mat2);
fn MatrixRM4x4 MatrixRM4x4.transpose(&self) => square::transposed(*self);
fn Real MatrixRM4x4.trace(&self) => self.m00 + self.m11 + self.m22 + self.m33;
fn Real MatrixRM4x4.determinant(&self) => square::determinant(self);
fn MatrixRM4x4 MatrixRM4x4.adjoint(&self) => square::adjugate(self);
fn MatrixRM4x4? MatrixRM4x4.inverse(&self) => square::inverse(self);
fn MatrixRM4x4 MatrixRM4x4.translate(&self, Real[<3>] v) => self.mul(square::translation(IDENTITY4_RM, v));
fn MatrixRM4x4 MatrixRM4x4.scale(&self, Real[<3>] v) => self.mul(square::scaling(IDENTITY4_RM, v));
fn MatrixRM4x4 MatrixRM4x4.rotate_x(&self, Real r) => self.mul(square::rotation(IDENTITY4_RM, 1, 2, r));
fn MatrixRM4x4 MatrixRM4x4.rotate_y(&self, Real r) => self.mul(square::rotation(IDENTITY4_RM, 2, 0, r));
fn MatrixRM4x4 MatrixRM4x4.rotate_z(&self, Real r) => self.mul(square::rotation(IDENTITY4_RM, 0, 1, r));

fn MatrixRM4x4 look_at_rm(Real[<3>] eye, Real[<3>] target, Real[<3>] up) => square::view(IDENTITY4_RM, eye, target, up);

fn MatrixRM4x4 ortho_rm(Real left, Real right, Real top, Real bottom, Real near, Real far)
{
	return {
		.m00 = 2 / (right - left), .m03 = (right + left) / (left - right),
		.m11 = 2 / (top - bottom), .m13 = (top + bottom) / (bottom - top),
		.m22 = 2 / (near - far), .m23 = (far + near) / (near - far),
		.m33 = 1,
	};
}

fn MatrixRM4x4 perspective_rm(Real fov, Real aspect_ratio, Real near, Real far)
{
	Real slope = math::tan(fov / 2);
	return {
		.m00 = 1 / (aspect_ratio * slope),
		.m11 = 1 / slope,
		.m22 = (near + far) / (near - far), .m23 = 2 * near * far / (near - far),
		.m32 = -1,
	};
}
