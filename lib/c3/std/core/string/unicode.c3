<* A conversion to or from UTF-16 or UTF-32 also ends in a zero. *>
module std::core::string;

macro WString @wstring(String $string) @builtin => (WString)&&$$wstr16($string);
macro Char32* @wstring32(String $string) @builtin => (Char32*)&&$$wstr32($string);
macro Char16[] @char16(String $string) @builtin => $$wstr16($string, false)[..];
macro Char32[] @char32(String $string) @builtin => $$wstr32($string, false)[..];

fn usz String.utf8_codepoints(s) => conv::utf8_codepoints(s);

fn usz WString.len(self)
{
	usz len = 0;
	while (self[len]) len++;
	return len;
}

fn Char16[]? String.to_utf16(self, Allocator allocator)
{
	usz len = conv::utf16len_for_utf8(self);
	Char16[] units = alloc::alloc_array_try(allocator, Char16, len + 1)!;
	defer catch alloc::free(allocator, units.ptr);
	conv::utf8to16_unsafe(self, units.ptr)!;
	units[len] = 0;
	return units[:len];
}

fn Char32[]? String.to_utf32(self, Allocator allocator)
{
	usz len = conv::utf8_codepoints(self);
	Char32[] points = alloc::alloc_array_try(allocator, Char32, len + 1)!;
	defer catch alloc::free(allocator, points.ptr);
	conv::utf8to32_unsafe(self, points.ptr)!;
	points[len] = 0;
	return points[:len];
}

fn Char16[]? String.to_temp_utf16(self) => self.to_utf16(tmem);
fn Char32[]? String.to_temp_utf32(self) => self.to_utf32(tmem);
fn WString? String.to_wstring(self, Allocator allocator) => (WString)self.to_utf16(allocator).ptr;
fn WString? String.to_temp_wstring(self) => self.to_wstring(tmem);

fn String? from_utf32(Allocator allocator, Char32[] utf32)
{
	String text = allocate(allocator, conv::utf8len_for_utf32(utf32));
	conv::utf32to8_unsafe(utf32, text.ptr);
	return text;
}

fn String? from_utf16(Allocator allocator, Char16[] utf16)
{
	String text = allocate(allocator, conv::utf8len_for_utf16(utf16));
	defer catch alloc::free(allocator, text.ptr);
	conv::utf16to8_unsafe(utf16, text.ptr)!;
	return text;
}

fn String? from_wstring(Allocator allocator, WString wstring) => from_utf16(allocator, wstring[:wstring.len()]);
fn String? tfrom_wstring(WString wstring) => from_wstring(tmem, wstring);
fn String? tfrom_utf16(Char16[] utf16) => from_utf16(tmem, utf16);

fn StringIterator String.iterator(self) => { self, 0 };

<* Stepping through the code points of a string. *>
module std::core::string::iterator;

<* Steps through the code points of a String. *>
struct StringIterator
{
	String utf8;
	usz current;
}

fn void StringIterator.reset(&self)
{
	self.current = 0;
}

fn bool StringIterator.has_next(&self) => self.current < self.utf8.len;

fn Char32? StringIterator.next(&self)
{
	if (!self.has_next()) return NO_MORE_ELEMENT~;
	usz size = self.utf8.len - self.current;
	Char32 c = conv::utf8_to_char32(self.utf8.ptr + self.current, &size)!;
	self.current += size;
	return c;
}

<* What `next` will give. *>
fn Char32? StringIterator.peek(&self)
{
	StringIterator ahead = *self;
	return ahead.next();
}

<* What `next` gave last, or the first code point before any call of it. *>
fn Char32? StringIterator.get(&self)
{
	StringIterator behind = *self;
	while (behind.current)
	{
		if (self.utf8[--behind.current] & 0xC0 != 0x80) break;
	}
	return behind.next();
}
