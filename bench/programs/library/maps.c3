// Maps: integer keys are counted, looked up and removed.
import std::io, std::collections::map;

fn void main()
{
	uint state = 1;
	long total;
	for (int round = 0; round < 20; round++)
	{
		HashMap{int, int} counts;
		counts.init(mem);
		for (int i = 0; i < 100000; i++)
		{
			state = state * 1664525 + 1013904223;
			int key = (int)(state >> 16) * 31;
			if (try count = counts.get_ref(key))
			{
				*count += 1;
				continue;
			}
			counts.set(key, 1);
		}
		for (int i = 0; i < 50000; i++)
		{
			state = state * 1664525 + 1013904223;
			int key = (int)(state >> 16) * 31;
			int? count = counts.get(key);
			if (catch count) continue;
			total += count;
			if (count == 1) counts.remove(key);
		}
		total += counts.len();
		counts.free();
	}
	io::printn(total);
}
