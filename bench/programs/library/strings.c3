// Strings: records are written as text, split into fields, compared and parsed.
import std::io;

fn void main()
{
	String[*] cities = { "Oslo", "Montevideo", "Ulaanbaatar", "Accra" };
	DString line = dstring::new(mem);
	defer line.free();
	long total;
	for (int i = 0; i < 300000; i++)
	{
		line.clear();
		for (int stop = 0; stop < 3; stop++)
		{
			line.append(cities[(i + stop) % 4]);
			line.append(",");
			line.appendf("%d", i * 7 + stop);
			line.append(",");
		}
		String[] fields = line.str_view().split(mem, ",");
		for (int field = 0; field < 6; field += 2)
		{
			if (fields[field] == "Accra") continue;
			total += fields[field + 1].to_long()!! + fields[field].len;
		}
		free(fields);
	}
	io::printn(total);
}
