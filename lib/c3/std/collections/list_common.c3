<* What the array-backed lists share. `self` points to anything with `entries` and `size`. *>
module std::collections::list_common;
import std::io;

macro list_to_aligned_array($Type, self, Allocator allocator)
{
	if (!self.size) return ($Type[]){};
	$Type[] copy = alloc::alloc_array_aligned(allocator, $Type, self.size);
	copy[..] = self.entries[:self.size];
	return copy;
}

macro list_to_array($Type, self, Allocator allocator)
{
	if (!self.size) return ($Type[]){};
	$Type[] copy = alloc::alloc_array(allocator, $Type, self.size);
	copy[..] = self.entries[:self.size];
	return copy;
}

macro void list_reverse(self)
{
	for (usz low = 0, usz high = self.size; low + 1 < high; low++, high--)
	{
		@swap(self.entries[low], self.entries[high - 1]);
	}
}

<* Keeps the elements for which the body sets `keep`, in order, and returns how many it dropped. *>
macro usz @retain(self; @body(element, bool* keep))
{
	usz size = self.size;
	usz kept = 0;
	for (usz i = 0; i < size; i++)
	{
		bool keep;
		@body(&self.entries[i], &keep);
		if (keep) self.entries[kept++] = self.entries[i];
	}
	self.size = kept;
	return size - kept;
}

macro usz list_remove_if(self, filter, bool $invert)
{
	return @retain(self; element, bool* keep) { *keep = filter(element) == $invert; };
}

macro usz list_remove_using_test(self, filter, bool $invert, ctx)
{
	return @retain(self; element, bool* keep) { *keep = filter(element, ctx) == $invert; };
}

macro usz list_compact(self)
{
	return @retain(self; element, bool* keep) { *keep = *element != null; };
}

macro usz list_remove_item(self, value)
{
	return @retain(self; element, bool* keep) { *keep = !equals(*element, value); };
}

<* Makes room at `index`. There must be capacity for one more element. *>
macro void open_gap(self, usz index)
{
	$typeof(&self.entries[0]) at = &self.entries[index];
	mem::move(at + 1, at, (self.size++ - index) * $sizeof(*at));
}

macro void close_gap(self, usz index)
{
	$typeof(&self.entries[0]) at = &self.entries[index];
	mem::move(at, at + 1, (--self.size - index) * $sizeof(*at));
}

macro usz? first_index(elements, value)
{
	foreach (i, element : elements)
	{
		if (equals(element, value)) return i;
	}
	return NOT_FOUND~;
}

macro usz? last_index(elements, value)
{
	foreach_r (i, element : elements)
	{
		if (equals(element, value)) return i;
	}
	return NOT_FOUND~;
}

macro bool same_elements(left, right)
{
	if (left.len != right.len) return false;
	foreach (i, element : left)
	{
		if (!equals(element, right[i])) return false;
	}
	return true;
}

macro usz count_non_null(elements)
{
	usz count;
	foreach (element : elements) count += (usz)(element != null);
	return count;
}

<* Prints `[a, b, c]`. *>
macro usz? print_elements(Formatter* formatter, elements)
{
	usz written = formatter.print("[")!;
	foreach (i, element : elements) written += formatter.printf(i ? ", %s" : "%s", element)!;
	return written + formatter.print("]")!;
}
