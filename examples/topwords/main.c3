<*
 Shows the commonest words in text files, which may be compressed with gzip.

     braid run main.c3 -- notes.txt old.log.gz
*>
module topwords @link("z");
import std::io, std::collections::map, std::collections::list, std::sort;
import reader; // reader.bl, which uses zlib
import words; // words.btb

const SHOWN = 10;

struct Tally
{
	String word;
	int count;
	int first_seen;
}

List{Tally} tallies;
HashMap{String, int} indexes;

fn void count_word(String word)
{
	if (!indexes.has_key(word))
	{
		int index = (int)tallies.len();
		indexes[word] = index;
		tallies.push({ word.tcopy(), 0, index });
	}
	tallies[indexes[word]!!].count++;
}

fn void count_line(String line) => words::each_word(line, &count_word);

fn int commonest_first(Tally left, Tally right)
{
	return right.count - left.count ?: left.first_seen - right.first_seen;
}

fn int main(String[] args)
{
	if (args.len < 2)
	{
		io::eprintn("usage: topwords FILE...");
		return 2;
	}
	tallies.tinit();
	indexes.tinit();
	foreach (path : args[1..])
	{
		// BL's Error arrives as a fault.
		if (catch failure = reader::each_line(path, &count_line))
		{
			io::eprintfn("topwords: %s", failure);
			return 1;
		}
	}

	sort::quicksort(tallies.array_view(), &commonest_first);
	foreach (rank, tally : tallies)
	{
		if (rank == SHOWN) break;
		io::printf("%6d %-16s ", tally.count, tally.word);
		words::print_bar(tally.count, tallies[0].count);
	}
	return 0;
}
