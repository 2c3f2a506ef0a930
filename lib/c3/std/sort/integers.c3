<* Quicksort for plain integers. Equal ones cannot be told apart, so it is free to use the fastest methods. *>
module std::sort::integers <Type>;
import std::sort;

const usz SHORT_RANGE @local = 16;

fn void sort(Type[] list)
{
	if (list.len > 1) sort_range(list.ptr, list.len, false, 2 * (64 - (int)$$clz((ulong)list.len)));
}

<* `has_floor` says that the element before the range is not above any in it. *>
fn void sort_range(Type* items, usz count, bool has_floor, int budget) @local
{
	for (; count > SHORT_RANGE; budget--)
	{
		if (!budget) return comparing::heapsort{Type[], void*, void*}(items[:count], 0, count, null, null);
		move_median_first(items, count);
		// A pivot that equals the floor is the least value: all its copies go left, and are done.
		bool is_least = has_floor && items[-1] == items[0];
		usz split = is_least ? partition(items, count, true) : partition(items, count, false);
		if (!is_least) sort_range(items, split, has_floor, budget - 1);
		items += split + 1;
		count -= split + 1;
		has_floor = true;
	}
	comparing::insertion{Type[], void*, void*}(items[:count], 0, count, null, null);
}

macro void order(Type* a, Type* b) @local
{
	if (*b < *a) @swap(*a, *b);
}

fn void move_median_first(Type* items, usz count) @local
{
	Type* low = items + count / 4;
	Type* middle = items + count / 2;
	Type* high = middle + count / 4;
	order(low, middle);
	order(middle, high);
	order(low, middle);
	@swap(*items, *middle);
}

<* Lomuto's scheme without a branch on the comparison, which a processor cannot predict. *>
macro usz partition(Type* items, usz count, bool $equal_go_left) @local
{
	Type pivot = *items;
	Type* boundary = items + 1;
	for (Type* next = boundary, Type* end = items + count; next < end; next++)
	{
		Type value = *next;
		*next = *boundary;
		*boundary = value;
		boundary += (usz)($equal_go_left ??? value <= pivot : value < pivot);
	}
	*items = *--boundary;
	*boundary = pivot;
	return (usz)(boundary - items);
}
