// Finding, trimming and replacing.
module std::core::string;
import libc;

const usz NOWHERE @private = usz.max;

<* The first place at or after `start` that holds the needle, or NOWHERE. An empty needle is found nowhere. *>
fn usz find(String text, String needle, usz start) @private @inline
{
	if (!needle.len || needle.len > text.len) return NOWHERE;
	usz end = text.len - needle.len + 1;
	while (start < end)
	{
		char* candidate = libc::memchr(text.ptr + start, needle.ptr[0], end - start);
		if (!candidate) break;
		start = candidate - text.ptr;
		if (needle.len == 1 || libc::memcmp(candidate, needle.ptr, needle.len) == 0) return start;
		start++;
	}
	return NOWHERE;
}

<* The text from `start` on, which may be its end. *>
macro String rest(String text, usz start) @private => (String)(text.ptr + start)[:text.len - start];

fn bool char_in_set(char c, String set) @inline
{
	foreach (member : set)
	{
		if (member == c) return true;
	}
	return false;
}

fn bool String.starts_with(self, String prefix) => prefix.len <= self.len && self[:prefix.len] == prefix;
fn bool String.ends_with(self, String suffix) => suffix.len <= self.len && rest(self, self.len - suffix.len) == suffix;
fn bool String.contains(s, String substr) => find(s, substr, 0) != NOWHERE;
fn bool String.contains_char(s, char character) => s.len && libc::memchr(s.ptr, character, s.len);

<* How often the text occurs, without overlaps. *>
fn usz String.count(self, String substr)
{
	usz count = 0;
	for (usz at = find(self, substr, 0); at != NOWHERE; at = find(self, substr, at + substr.len)) count++;
	return count;
}

<*
 The byte offset of the first occurrence, or `NOT_FOUND`.
 @require substr.len > 0 : "The text to look for is empty"
*>
fn usz? String.index_of(self, String substr)
{
	usz index = find(self, substr, 0);
	return index == NOWHERE ? NOT_FOUND~ : index;
}

<* @require substr.len > 0 : "The text to look for is empty" *>
fn usz? String.rindex_of(self, String substr)
{
	for (usz end = self.len; end >= substr.len; end--)
	{
		usz start = end - substr.len;
		if (self[start] == substr[0] && self[start:substr.len] == substr) return start;
	}
	return NOT_FOUND~;
}

fn usz? String.index_of_char(self, char character) => self.index_of_char_from(character, 0);

fn usz? String.index_of_char_from(self, char character, usz start_index)
{
	if (start_index >= self.len) return NOT_FOUND~;
	char* found = libc::memchr(self.ptr + start_index, character, self.len - start_index);
	return found ? (usz)(found - self.ptr) : NOT_FOUND~;
}

<* The offset of the first byte that is one of `characters`, or `NOT_FOUND`. *>
fn usz? String.index_of_chars(String self, char[] characters)
{
	foreach (i, c : self)
	{
		if (char_in_set(c, (String)characters)) return i;
	}
	return NOT_FOUND~;
}

fn usz? String.rindex_of_char(self, char character)
{
	foreach_r (i, c : self)
	{
		if (c == character) return i;
	}
	return NOT_FOUND~;
}

<* The text without the prefix, if it has that. *>
fn String String.strip(self, String prefix) => self.starts_with(prefix) ? rest(self, prefix.len) : self;

<* The text without the suffix, if it has that. *>
fn String String.strip_end(self, String suffix) => self.ends_with(suffix) ? self[:self.len - suffix.len] : self;

<* A view without the bytes of `to_trim` at either end. *>
fn String String.trim(self, String to_trim = " \n\t\r\f\v") => self.trim_left(to_trim).trim_right(to_trim);

fn String String.trim_left(self, String to_trim = " \n\t\r\f\v")
{
	usz start = 0;
	while (start < self.len && char_in_set(self[start], to_trim)) start++;
	return rest(self, start);
}

fn String String.trim_right(self, String to_trim = " \n\t\r\f\v")
{
	usz len = self.len;
	while (len && char_in_set(self[len - 1], to_trim)) len--;
	return self[:len];
}

fn String String.trim_charset(self, AsciiCharset to_trim = ascii::WHITESPACE_SET)
{
	while (self.len && to_trim.contains(self[0])) self = rest(self, 1);
	while (self.len && to_trim.contains(self[^1])) self = self[:self.len - 1];
	return self;
}

<* A new string in which every `needle` is replaced. *>
fn String String.replace(self, Allocator allocator, String needle, String new_str) @nodiscard
{
	usz count = self.count(needle);
	String result = allocate(allocator, self.len - count * needle.len + count * new_str.len);
	char* next = result.ptr;
	usz start = 0;
	for (; count; count--)
	{
		usz at = find(self, needle, start);
		next = put(put(next, self[start:at - start]), new_str);
		start = at + needle.len;
	}
	put(next, rest(self, start));
	return result;
}

fn String String.treplace(self, String needle, String new_str) => self.replace(tmem, needle, new_str);
