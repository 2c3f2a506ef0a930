<* The sorts that compare elements. A range runs from `low` up to, but without, `high`. *>
module std::sort::comparing <Elements, Cmp, Context>;
import std::sort @public;

alias Element @private = $typeof(sort::item((Elements){}, 0));

<* Past this depth the splits are too uneven to go on. Random input of any size stays well below it. *>
const int MAX_DEPTH @local = 96;

fn void insertion(Elements list, usz low, usz high, Cmp cmp, Context context)
{
	for (usz next = low + 1; next < high; next++)
	{
		Element moved = sort::item(list, next);
		usz hole = next;
		for (; hole > low && sort::precedes(moved, sort::item(list, hole - 1), cmp, context); hole--)
		{
			sort::put(list, hole, sort::item(list, hole - 1));
		}
		sort::put(list, hole, moved);
	}
}

<*
 The pivot is the first element and short ranges get no special treatment, because that leaves equal elements in the
 order that c3c's library does. The input that would make this quadratic is either sorted already or left to heapsort.
*>
fn void quick(Elements list, usz low, usz high, Cmp cmp, Context context, int depth = 0)
{
	for (; high - low > 1; depth++)
	{
		if (depth == MAX_DEPTH) return heapsort(list, low, high, cmp, context);
		usz split = partition(list, low, high, cmp, context);
		if (split == low && ascends(list, low + 1, high, cmp, context)) return;
		if (split - low > 1) quick(list, low, split, cmp, context, depth + 1);
		low = split + 1;
	}
}

fn Element? select(Elements list, usz length, isz k, Cmp cmp, Context context)
{
	if (k < 0 || k >= length) return NOT_FOUND~;
	usz low = 0;
	usz high = length;
	for (int depth = 0; depth < MAX_DEPTH; depth++)
	{
		usz split = partition(list, low, high, cmp, context);
		if (split == k) return sort::item(list, k);
		if (split > k) high = split;
		if (split < k) low = split + 1;
	}
	heapsort(list, low, high, cmp, context);
	return sort::item(list, k);
}

<* Moves the first element to its place, which it returns, by filling a hole from either end in turn. *>
fn usz partition(Elements list, usz low, usz high, Cmp cmp, Context context) @local @inline
{
	Element pivot = sort::item(list, low);
	usz last = high - 1;
	while (low < last)
	{
		while (low < last && !sort::precedes(sort::item(list, last), pivot, cmp, context)) last--;
		if (low < last) sort::put(list, low++, sort::item(list, last));
		while (low < last && !sort::precedes(pivot, sort::item(list, low), cmp, context)) low++;
		if (low < last) sort::put(list, last--, sort::item(list, low));
	}
	sort::put(list, low, pivot);
	return low;
}

fn bool ascends(Elements list, usz low, usz high, Cmp cmp, Context context) @local
{
	for (usz i = low + 1; i < high; i++)
	{
		if (sort::precedes(sort::item(list, i), sort::item(list, i - 1), cmp, context)) return false;
	}
	return true;
}

fn void heapsort(Elements list, usz low, usz high, Cmp cmp, Context context)
{
	usz size = high - low;
	for (usz root = size / 2; root > 0; root--) sift_down(list, low, root - 1, size, cmp, context);
	while (size > 1)
	{
		sort::exchange(list, low, low + --size);
		sift_down(list, low, 0, size, cmp, context);
	}
}

<* `hole` and `size` count from `base`. *>
fn void sift_down(Elements list, usz base, usz hole, usz size, Cmp cmp, Context context) @local
{
	Element moved = sort::item(list, base + hole);
	for (usz child = 2 * hole + 1; child < size; child = 2 * hole + 1)
	{
		usz at = base + child;
		if (child + 1 < size && sort::precedes(sort::item(list, at), sort::item(list, at + 1), cmp, context)) at++;
		if (!sort::precedes(moved, sort::item(list, at), cmp, context)) break;
		sort::put(list, base + hole, sort::item(list, at));
		hole = at - base;
	}
	sort::put(list, base + hole, moved);
}
