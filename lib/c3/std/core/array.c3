<* Algorithms for anything that has a length and `[]`: arrays, slices, lists. *>
module std::core::array;
import std::collections::pair;

macro usz length_of(array) @private
{
	$if $defined(array.len()):
		return array.len();
	$else
		return array.len;
	$endif
}

macro bool contains(array, element) => @ok(index_of(array, element));

<* Of the first equal element, or `NOT_FOUND`. *>
macro usz? index_of(array, element)
{
	foreach (i, candidate : array)
	{
		if (candidate == element) return i;
	}
	return NOT_FOUND~;
}

macro usz? rindex_of(array, element)
{
	foreach_r (i, candidate : array)
	{
		if (candidate == element) return i;
	}
	return NOT_FOUND~;
}

macro concat(Allocator allocator, arr1, arr2) @nodiscard
{
	var $Element = $typeof(arr1[0]);
	$Element[] both = alloc::alloc_array(allocator, $Element, arr1.len + arr2.len);
	foreach (i, element : arr1) both[i] = element;
	foreach (i, element : arr2) both[arr1.len + i] = element;
	return both;
}

macro tconcat(arr1, arr2) @nodiscard => concat(tmem, arr1, arr2);

<* The elements at `first`, `first + 2` and so on. *>
macro every_other(Allocator allocator, array, usz first) @private
{
	var $Element = $typeof(array[0]);
	$Element[] chosen = alloc::alloc_array(allocator, $Element, (length_of(array) + 1 - first) / 2);
	foreach (i, &element : chosen) *element = array[first + i * 2];
	return chosen;
}

<* A new array of the elements at indices 0, 2, 4 and so on. *>
macro even(Allocator allocator, array) => every_other(allocator, array, 0);
<* A new array of the elements at indices 1, 3, 5 and so on. *>
macro odd(Allocator allocator, array) => every_other(allocator, array, 1);

<* Stores the elements at even indices in `*left`, and the others in `*right`. *>
macro unlace(Allocator allocator, array, left, right)
{
	*left = even(allocator, array);
	*right = odd(allocator, array);
}

// The types that a lambda without any of its own is given.
alias Reducer <Result, Element> = fn Result(Result, Element, usz);
alias Predicate <Element> = fn bool(Element, usz);
alias Combiner <Left, Right> = fn Left(Left, Right);

<* `#operation` takes the result so far, an element and its index. *>
macro @reduce(array, identity, #operation)
{
	Reducer{$typeof(identity), $typeof(array[0])} operation = #operation;
	foreach (i, element : array) identity = operation(identity, element, i);
	return identity;
}

macro @sum(array, identity_value = 0)
{
	$typeof(array[0]) sum = ($typeof(array[0]))identity_value;
	foreach (element : array) sum = sum + element;
	return sum;
}

macro @product(array, identity_value = 1)
{
	$typeof(array[0]) product = ($typeof(array[0]))identity_value;
	foreach (element : array) product = product * element;
	return product;
}

<* `#predicate`, here and below, takes an element and its index. *>
macro usz[] @indices_of(Allocator allocator, array, #predicate)
{
	Predicate{$typeof(array[0])} predicate = #predicate;
	usz[] indices = alloc::alloc_array(allocator, usz, length_of(array));
	usz count = 0;
	foreach (i, element : array)
	{
		if (predicate(element, i)) indices[count++] = i;
	}
	return alloc::realloc_array(allocator, indices.ptr, usz, count);
}

<* A new array of the elements for which `predicate(element, index)` holds. *>
macro @filter(Allocator allocator, array, #predicate) @nodiscard
{
	var $Element = $typeof(array[0]);
	Predicate{$Element} predicate = #predicate;
	$Element[] kept = alloc::alloc_array(allocator, $Element, length_of(array));
	usz count = 0;
	foreach (i, element : array)
	{
		if (predicate(element, i)) kept[count++] = element;
	}
	return alloc::realloc_array(allocator, kept.ptr, $Element, count);
}

macro usz[] @tindices_of(array, #predicate) => @indices_of(tmem, array, #predicate);
macro @tfilter(array, #predicate) @nodiscard => @filter(tmem, array, #predicate);

<* Whether `predicate(element, index)` holds for any element. *>
macro bool @any(array, #predicate)
{
	Predicate{$typeof(array[0])} predicate = #predicate;
	foreach (i, element : array)
	{
		if (predicate(element, i)) return true;
	}
	return false;
}

macro bool @all(array, #predicate)
{
	Predicate{$typeof(array[0])} predicate = #predicate;
	foreach (i, element : array)
	{
		if (!predicate(element, i)) return false;
	}
	return true;
}

<*
 Combines the elements at each index with `#operation`, or else into a Pair. The result is as long as the shorter
 array, unless `fill_with` is given to stand in for what that one lacks.
*>
macro @zip(Allocator allocator, left, right, #operation = ..., fill_with = ...) @nodiscard
{
	var $Left = $typeof(left[0]);
	var $Right = $typeof(right[0]);
	usz left_len = length_of(left);
	usz right_len = length_of(right);
	$Left left_filler;
	$Right right_filler;
	$if $defined(fill_with):
		usz len = max(left_len, right_len);
		if (left_len < len) left_filler = filler($Left, fill_with);
		if (right_len < len) right_filler = filler($Right, fill_with);
	$else
		usz len = min(left_len, right_len);
	$endif
	$if $defined(#operation):
		var operation = #operation;
		var zipped = alloc::alloc_array(allocator, $typeof(operation(left_filler, right_filler)), len);
	$else
		var zipped = alloc::alloc_array(allocator, Pair{$Left, $Right}, len);
	$endif
	foreach (i, &result : zipped)
	{
		$Left a = i < left_len ? left[i] : left_filler;
		$Right b = i < right_len ? right[i] : right_filler;
		$if $defined(#operation):
			*result = operation(a, b);
		$else
			*result = { a, b };
		$endif
	}
	return zipped;
}

<* Which array is the shorter is only known at run time, so the value need not suit both. *>
macro filler($Type, value) @private
{
	$if $defined(($Type)value):
		return ($Type)value;
	$else
		builtin::panic("'fill_with' does not suit the shorter array", $$FILE, $$FUNC, $$LINE);
		$Type nothing;
		return nothing;
	$endif
}

macro @tzip(left, right, #operation = ..., fill_with = ...) @nodiscard
{
	$switch:
		$case $defined(#operation) && $defined(fill_with): return @zip(tmem, left, right, #operation, fill_with);
		$case $defined(#operation): return @zip(tmem, left, right, #operation);
		$case $defined(fill_with): return @zip(tmem, left, right, fill_with: fill_with);
		$default: return @zip(tmem, left, right);
	$endswitch
}

<* Replaces each element of `left` with `#operation` of it and its match in `right`, which is at least as long. *>
macro @zip_into(left, right, #operation)
{
	Combiner{$typeof(left[0]), $typeof(right[0])} operation = #operation;
	foreach (i, &element : left) *element = operation(*element, right[i]);
}
