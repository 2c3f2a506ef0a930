// Loops that can be vectorized: powers of a matrix.
import std::io;

fn void multiply(float[] product, float[] left, float[] right, int n)
{
	for (int row = 0; row < n; row++)
	{
		for (int column = 0; column < n; column++) product[row * n + column] = 0;
		for (int k = 0; k < n; k++)
		{
			float factor = left[row * n + k];
			for (int column = 0; column < n; column++) product[row * n + column] += factor * right[k * n + column];
		}
	}
}

fn void main()
{
	long total;
	for (int n = 120; n < 136; n++)
	{
		float[] step = mem::new_array(float, (usz)n * n);
		float[] power = mem::new_array(float, (usz)n * n);
		float[] next = mem::new_array(float, (usz)n * n);
		for (int i = 0; i < n * n; i++)
		{
			step[i] = (float)(i % 7) / (float)(3 * n);
			power[i] = i % 5;
		}
		for (int round = 0; round < 4; round++)
		{
			multiply(next, power, step, n);
			multiply(power, next, step, n);
		}
		total += (long)(power[n + 1] * 1000);
	}
	io::printn(total);
}
