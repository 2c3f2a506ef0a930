// Arrays: lists are grown, filtered, sorted and emptied.
import std::io, std::sort, std::collections::list;

fn void main()
{
	uint state = 1;
	long total;
	for (int round = 0; round < 2000; round++)
	{
		List{int} numbers;
		List{int} chosen;
		numbers.init(mem);
		chosen.init(mem);
		for (int i = 0; i < 5000; i++)
		{
			state = state * 1664525 + 1013904223;
			numbers.push((int)(state >> 12));
		}
		foreach (number : numbers)
		{
			if (number % 32 == 0) chosen.push(number);
		}
		sort::quicksort(chosen.array_view());
		total += chosen[chosen.len() / 2];
		while (try number = numbers.pop()) total += number;
		numbers.free();
		chosen.free();
	}
	io::printn(total);
}
