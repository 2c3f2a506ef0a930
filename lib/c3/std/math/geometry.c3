// The methods of vectors in the plane and in space.
module std::math::vector;
import std::math;

fn float float[<2>].cross(self, float[<2>] v2) => self.x * v2.y - self.y * v2.x;
fn float float[<2>].angle(self, float[<2>] v2) => math::atan2(self.cross(v2), self.dot(v2));
fn float[<2>] float[<2>].rotate(self, float angle) => rotated_in_plane(self, angle);
fn float[<2>] float[<2>].transform(self, Matrix4f mat) => ((float[<3>]){ self.x, self.y, 0 }).transform(mat).xy;

fn float[<3>] float[<3>].cross(self, float[<3>] v2) => self.yzx * v2.zxy - self.zxy * v2.yzx;
fn float float[<3>].angle(self, float[<3>] v2) => math::atan2(self.cross(v2).length(), self.dot(v2));
fn float[<3>] float[<3>].perpendicular(self) => perpendicular_to(self);
fn float[<3>] float[<3>].rejection(v1, float[<3>] v2) => v1 - v2 * (v1.dot(v2) / v2.dot(v2));
fn float[<3>] float[<3>].refract(self, float[<3>] n, float r) => refracted(self, n, r);
fn float[<3>] float[<3>].transform(self, Matrix4f mat) => transformed(self, mat);
fn float[<3>] float[<3>].rotate_quat(self, Quaternionf q) => q.rotate_vec3(self);
fn float[<3>] float[<3>].rotate_axis(self, float[<3>] axis, float angle) => rotated_about(self, axis, angle);
fn float[<3>] float[<3>].barycentric(self, float[<3>] a, float[<3>] b, float[<3>] c) => weights_in(self, a, b, c);
fn float[<3>] float[<3>].barycenter(self, float[<3>] a, float[<3>] b, float[<3>] c) => self.barycentric(a, b, c);
fn float[<3>] float[<3>].project(self, Matrix4f model, Matrix4f projection, float[<4>] viewport)
	=> to_window(self, projection * model, viewport);
fn float[<3>] float[<3>].unproject(self, Matrix4f model, Matrix4f projection, float[<4>] viewport)
	=> from_window(self, projection * model, viewport);
fn float[<3>] cubic_hermitef(float[<3>] v1, float[<3>] tangent1, float[<3>] v2, float[<3>] tangent2, float amount)
	=> on_spline(v1, tangent1, v2, tangent2, amount);
fn void orthonormalizef(float[<3>]* v1, float[<3>]* v2) => make_orthonormal(v1, v2);
fn void ortho_normalize(float[<3>]* v1, float[<3>]* v2) => orthonormalizef(v1, v2);

fn double double[<2>].cross(self, double[<2>] v2) => self.x * v2.y - self.y * v2.x;
fn double double[<2>].angle(self, double[<2>] v2) => math::atan2(self.cross(v2), self.dot(v2));
fn double[<2>] double[<2>].rotate(self, double angle) => rotated_in_plane(self, angle);
fn double[<2>] double[<2>].transform(self, Matrix4 mat) => ((double[<3>]){ self.x, self.y, 0 }).transform(mat).xy;

fn double[<3>] double[<3>].cross(self, double[<3>] v2) => self.yzx * v2.zxy - self.zxy * v2.yzx;
fn double double[<3>].angle(self, double[<3>] v2) => math::atan2(self.cross(v2).length(), self.dot(v2));
fn double[<3>] double[<3>].perpendicular(self) => perpendicular_to(self);
fn double[<3>] double[<3>].rejection(v1, double[<3>] v2) => v1 - v2 * (v1.dot(v2) / v2.dot(v2));
fn double[<3>] double[<3>].refract(self, double[<3>] n, double r) => refracted(self, n, r);
fn double[<3>] double[<3>].transform(self, Matrix4 mat) => transformed(self, mat);
fn double[<3>] double[<3>].rotate_quat(self, Quaternion q) => q.rotate_vec3(self);
fn double[<3>] double[<3>].rotate_axis(self, double[<3>] axis, double angle) => rotated_about(self, axis, angle);
fn double[<3>] double[<3>].barycentric(self, double[<3>] a, double[<3>] b, double[<3>] c) => weights_in(self, a, b, c);
fn double[<3>] double[<3>].barycenter(self, double[<3>] a, double[<3>] b, double[<3>] c) => self.barycentric(a, b, c);
fn double[<3>] double[<3>].project(self, Matrix4 model, Matrix4 projection, double[<4>] viewport)
	=> to_window(self, projection * model, viewport);
fn double[<3>] double[<3>].unproject(self, Matrix4 model, Matrix4 projection, double[<4>] viewport)
	=> from_window(self, projection * model, viewport);
fn double[<3>] cubic_hermite(double[<3>] v1, double[<3>] tangent1, double[<3>] v2, double[<3>] tangent2, double amount)
	=> on_spline(v1, tangent1, v2, tangent2, amount);
fn void orthonormalize(double[<3>]* v1, double[<3>]* v2) => make_orthonormal(v1, v2);
fn void ortho_normalized(double[<3>]* v1, double[<3>]* v2) => orthonormalize(v1, v2);

macro rotated_in_plane(point, angle) @local
{
	var sine = math::sin(angle);
	var cosine = math::cos(angle);
	return ($typeof(point)){ point.x * cosine - point.y * sine, point.x * sine + point.y * cosine };
}

<* Crosses with the axis that the vector is least aligned with. *>
macro perpendicular_to(vector) @local
{
	var size = math::abs(vector);
	usz least = size.y < size.x ? 1 : 0;
	if (size.z < size[least]) least = 2;
	$typeof(vector) axis;
	axis[least] = 1;
	return vector.cross(axis);
}

<* `ratio` is that of the refractive indices. A ray that is wholly reflected comes back unchanged. *>
macro refracted(ray, normal, ratio) @local
{
	var cosine = ray.dot(normal);
	var square = 1 - ratio * ratio * (1 - cosine * cosine);
	return square < 0 ? ray : ray * ratio - normal * (ratio * cosine + math::sqrt(square));
}

<* The point is taken as a row, to the left of the matrix. *>
macro transformed(point, m) @local
{
	return ($typeof(point)){
		m.m00 * point.x + m.m10 * point.y + m.m20 * point.z + m.m30,
		m.m01 * point.x + m.m11 * point.y + m.m21 * point.z + m.m31,
		m.m02 * point.x + m.m12 * point.y + m.m22 * point.z + m.m32,
	};
}

<* The Euler-Rodrigues formula. *>
macro rotated_about(vector, axis, angle) @local
{
	var half = axis.normalize() * math::sin(angle / 2);
	var once = half.cross(vector);
	return vector + once * (2 * math::cos(angle / 2)) + half.cross(once) * 2;
}

<* The weights of a triangle's corners that give `point`. *>
macro weights_in(point, a, b, c) @local
{
	var ab = b - a;
	var ac = c - a;
	var ap = point - a;
	var area = ab.dot(ab) * ac.dot(ac) - ab.dot(ac) * ab.dot(ac);
	var of_b = (ac.dot(ac) * ap.dot(ab) - ab.dot(ac) * ap.dot(ac)) / area;
	var of_c = (ab.dot(ab) * ap.dot(ac) - ab.dot(ac) * ap.dot(ab)) / area;
	return ($typeof(point)){ 1 - of_b - of_c, of_b, of_c };
}

macro to_window(point, matrix, viewport) @local
{
	var clip = matrix.apply({ point.x, point.y, point.z, 1 });
	var window = clip.xyz / clip.w;
	window.xy = (window.xy + 1) / 2 * viewport.zw + viewport.xy;
	return window;
}

<* A matrix without an inverse gives the origin. *>
macro from_window(window, matrix, viewport) @local
{
	var flat = (window.xy - viewport.xy) / viewport.zw * 2 - 1;
	var inverse = matrix.inverse();
	if (catch inverse) return ($typeof(window)){};
	var point = inverse.apply({ flat.x, flat.y, window.z, 1 });
	return point.xyz / point.w;
}

macro on_spline(from, from_tangent, to, to_tangent, t) @local
{
	var square = t * t;
	var cube = square * t;
	return from * (2 * cube - 3 * square + 1) + from_tangent * (cube - 2 * square + t)
		+ to * (3 * square - 2 * cube) + to_tangent * (cube - square);
}

macro void make_orthonormal(first, second) @local
{
	*first = (*first).normalize();
	*second = (*first).cross(*second).normalize().cross(*first);
}
