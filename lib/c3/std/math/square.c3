<* Linear algebra for square matrices of either layout and of size 2 to 4. *>
module std::math::square;
import std::io, std::math;

macro usz size_of($Matrix) @const => $Matrix.sizeof / $sizeof(($Matrix){}.m00) == 4 ??? 2
	: $Matrix.sizeof / $sizeof(($Matrix){}.m00) == 9 ??? 3 : 4;

<* A pointer to one element. The column-major matrices are those that keep their elements in a vector. *>
macro at(matrix, usz row, usz column)
{
	const usz SIZE = size_of($typeof(*matrix));
	return &matrix.m00 + (values::@is_vector(matrix.m) ??? column * SIZE + row : row * SIZE + column);
}

macro applied(matrix, vector)
{
	$typeof(vector) result;
	for (usz row = 0; row < vector.len; row++)
	{
		for (usz k = 0; k < vector.len; k++) result[row] += *at(matrix, row, k) * vector[k];
	}
	return result;
}

macro product(left, right)
{
	const usz SIZE = size_of($typeof(*left));
	$typeof(*left) result @noinit;
	for (usz row = 0; row < SIZE; row++)
	{
		for (usz column = 0; column < SIZE; column++)
		{
			var total = *at(left, row, 0) * *at(right, 0, column);
			for (usz k = 1; k < SIZE; k++) total += *at(left, row, k) * *at(right, k, column);
			*at(&result, row, column) = total;
		}
	}
	return result;
}

macro scaled(matrix, factor)
{
	for (usz i = 0; i < matrix.m.len; i++) matrix.m[i] *= factor;
	return matrix;
}

macro sum(left, right)
{
	for (usz i = 0; i < left.m.len; i++) left.m[i] += right.m[i];
	return left;
}

macro transposed(matrix)
{
	for (usz row = 1; row < size_of($typeof(matrix)); row++)
	{
		for (usz column = 0; column < row; column++) @swap(*at(&matrix, row, column), *at(&matrix, column, row));
	}
	return matrix;
}

<* The signed determinant of what is left without one row and one column. *>
macro cofactor(matrix, usz row, usz column)
{
	const usz REST = size_of($typeof(*matrix)) - 1;
	$typeof(matrix.m00)[REST][REST] m @noinit;
	for (usz r = 0; r < REST; r++)
	{
		for (usz c = 0; c < REST; c++) m[r][c] = *at(matrix, r < row ? r : r + 1, c < column ? c : c + 1);
	}
	$switch REST:
		$case 1:
			var minor = m[0][0];
		$case 2:
			var minor = m[0][0] * m[1][1] - m[0][1] * m[1][0];
		$default:
			var minor = m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1])
				- m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0])
				+ m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
	$endswitch
	// Unlike negation, subtraction never gives a zero that prints with a minus sign.
	return (row + column) % 2 ? 0 - minor : minor;
}

macro determinant(matrix)
{
	$typeof(matrix.m00) total;
	for (usz k = 0; k < size_of($typeof(*matrix)); k++) total += *at(matrix, 0, k) * cofactor(matrix, 0, k);
	return total;
}

macro adjugate(matrix)
{
	const usz SIZE = size_of($typeof(*matrix));
	$typeof(*matrix) result @noinit;
	for (usz row = 0; row < SIZE; row++)
	{
		for (usz column = 0; column < SIZE; column++) *at(&result, column, row) = cofactor(matrix, row, column);
	}
	return result;
}

macro inverse(matrix)
{
	var determinant = matrix.determinant();
	if (determinant == 0) return math::MATRIX_INVERSE_DOESNT_EXIST~;
	return matrix.adjoint().component_mul(1 / determinant);
}

// Each of these starts from an identity matrix.

macro translation(matrix, offset)
{
	for (usz row = 0; row < offset.len; row++) *at(&matrix, row, offset.len) = offset[row];
	return matrix;
}

macro scaling(matrix, factors)
{
	for (usz row = 0; row < factors.len; row++) *at(&matrix, row, row) = factors[row];
	return matrix;
}

<* Turns the axis `from` towards the axis `to`. *>
macro rotation(matrix, usz from, usz to, angle)
{
	*at(&matrix, from, from) = *at(&matrix, to, to) = math::cos(angle);
	*at(&matrix, to, from) = math::sin(angle);
	*at(&matrix, from, to) = -math::sin(angle);
	return matrix;
}

<* Moves `eye` to the origin, looking down the negative z axis. *>
macro view(matrix, eye, target, up)
{
	var back = (eye - target).normalize();
	var right = up.cross(back).normalize();
	$typeof(eye)[3] axes = { right, back.cross(right), back };
	foreach (row, axis : axes)
	{
		for (usz column = 0; column < 3; column++) *at(&matrix, row, column) = axis[column];
		*at(&matrix, row, 3) = -axis.dot(eye);
	}
	return matrix;
}

<* Prints `[1,2|3,4]`, row by row. *>
macro usz? print(matrix, Formatter* formatter)
{
	const usz SIZE = size_of($typeof(*matrix));
	usz written;
	for (usz i = 0; i < SIZE * SIZE; i++)
	{
		written += formatter.printf(i == 0 ? "[%g" : i % SIZE ? ",%g" : "|%g", *at(matrix, i / SIZE, i % SIZE))!;
	}
	return written + formatter.print("]")!;
}
