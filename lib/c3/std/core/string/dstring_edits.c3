// Changes inside a DString.
module std::core::dstring;

fn void DString.clear(self) => self.chop(0);

<*
 Keeps only the first `new_size` bytes.
 @require new_size <= self.len() : "The text is shorter than that"
*>
fn void DString.chop(self, usz new_size)
{
	if (self) self.data().len = new_size;
}

<* @require start + len <= self.len() : "The range is past the end of the text" *>
fn void DString.delete(&self, usz start, usz len = 1)
{
	String text = self.str_view();
	mem::move(text.ptr + start, text.ptr + start + len, text.len - start - len);
	self.chop(text.len - len);
}

<*
 Deletes from `start` up to and including `end`.
 @require start <= end : "The range ends before it starts"
*>
fn void DString.delete_range(&self, usz start, usz end) => self.delete(start, end - start + 1);

fn void DString.reverse(self)
{
	String text = self.str_view();
	for (usz i = 0; i < text.len / 2; i++) @swap(text[i], text[text.len - 1 - i]);
}

fn void DString.replace_char(self, char ch, char replacement)
{
	foreach (&c : self.str_view())
	{
		if (*c == ch) *c = replacement;
	}
}

fn void DString.replace(&self, String needle, String replacement)
{
	String replaced = self.str_view().replace(&allocators::LIBC_ALLOCATOR, needle, replacement);
	defer replaced.free(&allocators::LIBC_ALLOCATOR);
	self.clear();
	self.append_bytes(replaced);
}

<*
 Moves the text from `index` on out of the way of `count` new bytes, and returns them to be filled.
 @require index <= text.len() : "The index is past the end of the text"
*>
fn char* open_gap(DString* text, usz index, usz count) @local
{
	usz moved = text.len() - index;
	char* gap = text.extend(count) - moved;
	mem::move(gap + count, gap, moved);
	return gap;
}

<* As in c3c, text of this DString that already begins at `index` is left as it is. *>
fn void DString.insert_chars_at(&self, usz index, String s)
{
	String text = self.str_view();
	usz offset = (uptr)s.ptr - (uptr)text.ptr;
	if (!s.len || (offset == index && offset < text.len)) return;
	bool is_own = offset < text.len;
	if (is_own) s = s.copy(&allocators::LIBC_ALLOCATOR);
	mem::copy(open_gap(self, index, s.len), s.ptr, s.len);
	if (is_own) s.free(&allocators::LIBC_ALLOCATOR);
}

fn void DString.insert_string_at(&self, usz index, DString str) => self.insert_chars_at(index, str.str_view());

fn void DString.insert_char_at(&self, usz index, char c)
{
	*open_gap(self, index, 1) = c;
}

<* Returns the number of bytes inserted. *>
fn usz DString.insert_utf32_at(&self, usz index, Char32[] chars)
{
	usz size = conv::utf8len_for_utf32(chars);
	conv::utf32to8_unsafe(chars, open_gap(self, index, size));
	return size;
}

fn usz DString.insert_char32_at(&self, usz index, Char32 c) => self.insert_utf32_at(index, (&c)[:1]);

<* Inserts a byte, a code point or any kind of text. *>
macro void DString.insert_at(&self, usz index, value)
{
	var $Type = $typeof(value);
	$switch:
		$case $Type == char || $Type == ichar: self.insert_char_at(index, (char)value);
		$case $Type == DString: self.insert_string_at(index, value);
		$case $Type == ZString: self.insert_chars_at(index, value.str_view());
		$case types::is_int($Type): self.insert_char32_at(index, (Char32)value);
		$case $defined((String)value): self.insert_chars_at(index, (String)value);
		$default: $error "Only text can be inserted";
	$endswitch
}
