// Maps with text keys: the words of a long text are counted.
import std::io, std::collections::map;

fn void main()
{
	String[*] syllables = { "ka", "lo", "min", "ur", "ste", "a", "phon", "di" };
	DString text = dstring::new(mem);
	uint state = 1;
	for (int i = 0; i < 100000; i++)
	{
		if (i > 0) text.append(" ");
		for (int part = 0; part <= i % 5; part++)
		{
			state = state * 1664525 + 1013904223;
			text.append(syllables[state >> 29]);
		}
	}
	long total;
	for (int round = 0; round < 12; round++)
	{
		String[] words = text.str_view().split(mem, " ");
		HashMap{String, int} counts;
		counts.init(mem);
		foreach (word : words)
		{
			if (try count = counts.get_ref(word))
			{
				*count += 1;
				continue;
			}
			counts.set(word, 1);
		}
		total += counts.len() + counts["kalo"]!!;
		counts.free();
		free(words);
	}
	io::printn(total);
}
