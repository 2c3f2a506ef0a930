// Memory: a sieve of primes, and a walk through a large permutation.
import std::io;

fn int count_primes(bool[] is_composite)
{
	int count;
	for (int n = 2; n < is_composite.len; n++)
	{
		if (is_composite[n]) continue;
		count++;
		for (int multiple = n * 2; multiple < is_composite.len; multiple += n) is_composite[multiple] = true;
	}
	return count;
}

fn long walk(int[] next, int steps)
{
	for (int i = 0; i < next.len; i++) next[i] = (i * 1029 + 12345) & ((int)next.len - 1);
	long sum;
	int position;
	for (int step = 0; step < steps; step++)
	{
		position = next[position];
		sum += position;
	}
	return sum;
}

fn void main()
{
	bool[] is_composite = mem::new_array(bool, 2000000);
	int[] next = mem::new_array(int, 131072);
	long total;
	for (int round = 0; round < 10; round++)
	{
		foreach (&flag : is_composite) *flag = false;
		total += count_primes(is_composite) + walk(next, 500000 + round);
	}
	io::printn(total);
}
