<* An in-place radix sort, from the most significant byte of the key down. *>
module std::sort::counting <Elements, KeyFn>;
import std::sort @public;

alias Element @private = $typeof(sort::item((Elements){}, 0));
alias Key @private = $typeof(key_of((Element){}, (KeyFn)null));

const usz SHORT_RANGE @local = 32;

macro key_of(Element element, KeyFn key_fn) @private
{
	$switch:
		$case KeyFn == void*: return element;
		$case $defined(key_fn(element)): return key_fn(element);
		$default: return key_fn(&element);
	$endswitch
}

<* With the sign flipped, so that negative keys come first. *>
macro char digit_of(Element element, KeyFn key_fn, usz byte) @local
{
	char sign = types::is_signed(Key) && byte == Key.sizeof - 1 ? 0x80 : 0;
	return (char)(key_of(element, key_fn) >> (8 * byte)) ^ sign;
}

fn int compare_keys(Element a, Element b, KeyFn key_fn) @local => compare_to(key_of(a, key_fn), key_of(b, key_fn));

fn void sort(Elements list, usz length, KeyFn key_fn) => sort_range(list, 0, length, key_fn, Key.sizeof - 1);

fn void sort_range(Elements list, usz low, usz high, KeyFn key_fn, usz byte) @local
{
	if (high - low <= SHORT_RANGE)
	{
		return comparing::insertion{Elements, $typeof(&compare_keys), KeyFn}(list, low, high, &compare_keys, key_fn);
	}
	usz[256] ends;
	usz[256] unfilled @noinit;
	for (usz i = low; i < high; i++) ends[digit_of(sort::item(list, i), key_fn, byte)]++;
	usz position = low;
	foreach (digit, &end : ends)
	{
		unfilled[digit] = position;
		*end = position += *end;
	}
	foreach (digit, end : ends)
	{
		while (unfilled[digit] < end)
		{
			usz at = unfilled[digit];
			sort::exchange(list, at, unfilled[digit_of(sort::item(list, at), key_fn, byte)]++);
		}
	}
	if (byte == 0) return;
	foreach (end : ends)
	{
		if (end - low > 1) sort_range(list, low, end, key_fn, byte - 1);
		low = end;
	}
}
