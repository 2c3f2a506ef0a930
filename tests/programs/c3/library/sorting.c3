import std::io, std::sort, std::collections::list;

struct Card
{
	int rank;
	int id;
}

uint state = 1;

fn int draw(uint range)
{
	state = state * 1664525u + 1013904223u;
	return (int)((state >> 8) % range);
}

fn Card[] deal(usz count, uint ranks)
{
	Card[] cards = mem::temp_array(Card, count);
	foreach (int i, &card : cards) *card = { draw(ranks), i };
	return cards;
}

fn int by_rank(Card a, Card b) => a.rank - b.rank;

fn void show_ids(Card[] cards)
{
	foreach (card : cards) io::printf("%d ", card.id);
	io::printn();
}

// Equal elements end up where they do under c3c.
fn void ties()
{
	Card[] cards = deal(60, 8);
	quicksort(cards, &by_rank);
	show_ids(cards);
	cards = deal(20, 4);
	insertionsort(cards, fn int(Card* a, Card* b, int sign) => sign * (a.rank - b.rank), -1);
	show_ids(cards);
	cards = deal(20, 4);
	countingsort(cards, fn uint(Card card) => card.rank);
	show_ids(cards);
	cards = deal(30, 6);
	io::printn(quickselect(cards, 17, &by_rank)!!.id);
	int[] sorted = { 1, 2, 2, 2, 2, 2, 5, 8 };
	for (int i = 0; i < 10; i++) io::printf("%d ", binarysearch(sorted, i));
	io::printn();
}

fn bool ascends(int[] values)
{
	for (usz i = 1; i < values.len; i++)
	{
		if (values[i - 1] > values[i]) return false;
	}
	return true;
}

fn void shapes()
{
	const int SIZE = 3000;
	for (int shape = 0; shape < 5; shape++)
	{
		for (int method = 0; method < 3; method++)
		{
			List{int} list;
			long sum;
			for (int i = 0; i < SIZE; i++) list.push(((int[]){ i, SIZE - i, 7, draw(3), draw(1 << 20) })[shape]);
			foreach (value : list) sum += value;
			if (method == 0) quicksort(&list);
			if (method == 1) quicksort(&list, fn int(int a, int b) => a - b);
			if (method == 2) countingsort(&list);
			foreach (value : list) sum -= value;
			io::printf("%s ", ascends(list.array_view()) && sum == 0);
		}
	}
	io::printn();
}

fn void main() => @pool()
{
	ties();
	shapes();
	double[*] reals = { 2.5, -1, 9, 0 };
	quicksort(&reals);
	io::printn(reals);
	io::printfn("%s %s", is_sorted(reals), is_sorted((int[]){ 1, 3, 2 }));
	io::printn(@catch(quickselect(reals[..], 4)));
}
