// Reads, writes and compares the elements of any kind of list.
module std::sort @private;

macro usz length_of(list) => $kindof(list) == POINTER ??? lengthof(*list) : lengthof(list);

<* A slice of the elements where they are contiguous, or else the list itself. *>
macro elements_of(list)
{
	$switch:
		$case $kindof(list) == POINTER &&& ($kindof(*list) == ARRAY || $kindof(*list) == SLICE):
			return (*list)[:(*list).len];
		$case $defined(list.array_view()) &&& $kindof(list.array_view()) == SLICE:
			return list.array_view();
		$default:
			return list;
	$endswitch
}

<* @require start <= end && end <= length_of(list) : "The range is out of bounds" *>
macro elements_in(list, usz start, usz end) => elements_of(list);

// The algorithms stay within bounds whatever `cmp` answers, so slices need no checks.

macro item(list, usz index)
{
	$switch:
		$case $kindof(list) == SLICE: return list.ptr[index];
		$case $kindof(list) == POINTER: return (*list)[index];
		$default: return list[index];
	$endswitch
}

macro void put(list, usz index, value)
{
	$switch:
		$case $kindof(list) == SLICE: list.ptr[index] = value;
		$case $defined((*list)[index] = value): (*list)[index] = value;
		$default: *&(*list)[index] = value;
	$endswitch
}

macro void exchange(list, usz i, usz j)
{
	var held = item(list, i);
	put(list, i, item(list, j));
	put(list, j, held);
}

macro int compare(a, b, cmp, context)
{
	$switch:
		$case $typeof(cmp) == void*: return compare_to(a, b);
		$case $defined(cmp(a, b)): return cmp(a, b);
		$case $defined(cmp(&a, &b)): return cmp(&a, &b);
		$case $defined(cmp(a, b, context)): return cmp(a, b, context);
		$case $defined(cmp(&a, &b, context)): return cmp(&a, &b, context);
		$default: $error "The comparison must take two elements, or pointers to them, and return an int";
	$endswitch
}

macro bool precedes(a, b, cmp, context) => $typeof(cmp) == void* ??? less(a, b) : compare(a, b, cmp, context) < 0;
