<*
 Sorting and searching. A `list` is a slice, or a pointer to an array or to anything with `len` and `[]`.
 `cmp` takes two elements, or pointers to them, and then `context` if there is one. Its result is negative, zero or
 positive as the first comes before, with or after the second. Without it the elements' own order is used.
*>
module std::sort;

<*
 Sorts in O(n log n) time. Equal elements may change places.
 @require @is_sortable(list) : "The list must be a slice, or be passed by reference"
*>
macro void quicksort(list, cmp = null, context = null) @builtin
{
	quicksort_indexed(list, 0, length_of(list), cmp, context);
}

<* Sorts the elements from `start` up to, but without, `end`. *>
macro void quicksort_indexed(list, start, end, cmp = null, context = null) @builtin
{
	var elements = elements_in(list, start, end);
	$if $typeof(cmp) == void* && $kindof(elements) == SLICE &&& types::is_int($typeof(elements[0])):
		integers::sort{$typeof(elements[0])}(elements[start:end - start]);
	$else
		comparing::quick{$typeof(elements), $typeof(cmp), $typeof(context)}(elements, start, end, cmp, context);
	$endif
}

<*
 Keeps equal elements in order. Fast for short or nearly sorted lists only.
 @require @is_sortable(list) : "The list must be a slice, or be passed by reference"
*>
macro void insertionsort(list, cmp = null, context = null) @builtin
{
	insertionsort_indexed(list, 0, length_of(list), cmp, context);
}

macro void insertionsort_indexed(list, start, end, cmp = null, context = null) @builtin
{
	var elements = elements_in(list, start, end);
	comparing::insertion{$typeof(elements), $typeof(cmp), $typeof(context)}(elements, start, end, cmp, context);
}

<*
 Sorts integers, or anything by the integer that `key_fn` gives for it, in linear time.
 @require @is_sortable(list) : "The list must be a slice, or be passed by reference"
*>
macro void countingsort(list, key_fn = null) @builtin
{
	var elements = elements_of(list);
	counting::sort{$typeof(elements), $typeof(key_fn)}(elements, length_of(list), key_fn);
}

<*
 The element that sorting would put at index `k`, or NOT_FOUND if there is none. Reorders the list.
 @require @is_sortable(list) : "The list must be a slice, or be passed by reference"
*>
macro quickselect(list, isz k, cmp = null, context = null) @builtin
{
	var elements = elements_of(list);
	return comparing::select{$typeof(elements), $typeof(cmp), $typeof(context)}(elements, length_of(list), k, cmp,
		context);
}

<* The index of `element` in a sorted list, or where it would have to be inserted. *>
macro usz binarysearch(list, element, cmp = null, context = null) @builtin
{
	usz low = 0;
	usz high = length_of(list);
	$typeof(item(list, 0)) wanted = element;
	while (low < high)
	{
		usz middle = low + (high - low) / 2;
		int order = compare(item(list, middle), wanted, cmp, context);
		if (order == 0) return middle;
		if (order > 0)
		{
			high = middle;
			continue;
		}
		low = middle + 1;
	}
	return low;
}

<* Whether the list is in ascending or in descending order. *>
macro bool is_sorted(list, cmp = null, ctx = null) @builtin
{
	bool rises;
	bool falls;
	for (usz i = 1; i < length_of(list) && !(rises && falls); i++)
	{
		int order = compare(item(list, i - 1), item(list, i), cmp, ctx);
		if (order < 0) rises = true;
		if (order > 0) falls = true;
	}
	return !(rises && falls);
}

<* A List may also be passed by value, as before 0.7.6: its copy shares the elements. *>
macro bool @is_sortable(#list) @const
{
	return @list_is_by_ref(#list) ||| ($defined(#list.entries) &&& $kindof(#list.entries) == POINTER);
}

macro bool @list_is_by_ref(#list) @const => $kindof(#list) == SLICE || $kindof(#list) == POINTER;

// For the contracts of other sorting macros. An argument that is left out is valid.

macro bool @is_any_sortable(#list) @const => $defined(item(#list, 0)) &&& $defined(length_of(#list));
macro bool @is_valid_context(#cmp = ..., #context = ...) => $defined(#cmp) || !$defined(#context);

macro bool @is_valid_cmp_fn(#cmp = ..., #list = ..., #context = ...) @const
{
	$if !$defined(#cmp):
		return true;
	$else
		var $Element = $typeof(item(#list, 0));
		$if $defined(#context):
			return $defined(#cmp(($Element){}, ($Element){}, #context))
				|| $defined(#cmp(($Element*)null, ($Element*)null, #context));
		$else
			return $defined(#cmp(($Element){}, ($Element){})) || $defined(#cmp(($Element*)null, ($Element*)null));
		$endif
	$endif
}

alias @is_any_valid_cmp_fn = @is_valid_cmp_fn;

macro bool @is_cmp_key_fn(#key_fn = ..., #list = ...) @const
{
	$if !$defined(#key_fn):
		return true;
	$else
		var $Element = $typeof(item(#list, 0));
		return $defined(#key_fn(($Element){})) || $defined(#key_fn(($Element*)null));
	$endif
}

macro usz len_from_list(list) => length_of(list);
