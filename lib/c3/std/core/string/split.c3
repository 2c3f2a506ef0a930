module std::core::string;

<*
 The parts between the delimiters, which point into the text. If there are `max` of them, the last is all the rest.
 @require delimiter.len > 0 : "The delimiter is empty"
*>
fn String[] String.split(self, Allocator allocator, String delimiter, usz max = 0, bool skip_empty = false)
{
	// Most texts have few parts, and those need only one pass.
	String[64] first @noinit;
	usz count = split_into(self, delimiter, &first, max, skip_empty);
	String[] parts = alloc::alloc_array(allocator, String, count);
	if (count <= first.len)
	{
		mem::copy(parts.ptr, &first, count * String.sizeof);
		return parts;
	}
	split_into(self, delimiter, parts, max, skip_empty);
	return parts;
}

<* As `split`, with the array in temporary memory. *>
fn String[] String.tsplit(s, String delimiter, usz max = 0, bool skip_empty = false)
{
	return s.split(tmem, delimiter, max, skip_empty);
}

<*
 Like `split`, but gives BUFFER_EXCEEDED if the parts do not fit.
 @require delimiter.len > 0 : "The delimiter is empty"
*>
fn String[]? String.split_to_buffer(s, String delimiter, String[] buffer, usz max = 0, bool skip_empty = false)
{
	usz count = split_into(s, delimiter, buffer, max, skip_empty);
	return count <= buffer.len ? buffer[:count] : BUFFER_EXCEEDED~;
}

<* Stores the parts that fit, and counts all. *>
fn usz split_into(String text, String delimiter, String[] parts, usz max, bool skip_empty) @local
{
	usz count = 0;
	usz start = 0;
	while (true)
	{
		usz end = count + 1 == max ? NOWHERE : find(text, delimiter, start);
		usz len = (end == NOWHERE ? text.len : end) - start;
		if (len || !skip_empty)
		{
			if (count < parts.len) parts[count] = (String)(text.ptr + start)[:len];
			count++;
		}
		if (end == NOWHERE) return count;
		start = end + delimiter.len;
	}
}

enum SplitterType { TOKENIZE, TOKENIZE_ALL, TOKENIZE_ALL_SKIP_LAST }

<* Gives the parts of a text one at a time. *>
struct Splitter
{
	String string;
	String split;
	usz current;
	SplitterType type;
}

<* The parts that are not empty. *>
fn Splitter String.tokenize(self, String split) => { self, split, 0, TOKENIZE };

<* All parts, but for an empty last one if `skip_last` is set. *>
fn Splitter String.tokenize_all(self, String split, bool skip_last = false)
{
	return { self, split, 0, skip_last ? TOKENIZE_ALL_SKIP_LAST : TOKENIZE_ALL };
}

fn Splitter String.splitter(self, String split) => self.tokenize_all(split, true);

fn void Splitter.reset(&self)
{
	self.current = 0;
}

fn bool Splitter.at_end(&self)
{
	Splitter ahead = *self;
	return !@ok(ahead.next());
}

<* The next part, or NO_MORE_ELEMENT. *>
fn String? Splitter.next(&self)
{
	while (self.current < self.string.len)
	{
		usz start = self.current;
		usz end = find(self.string, self.split, start);
		if (end == NOWHERE)
		{
			self.current = self.string.len + 1;
			return rest(self.string, start);
		}
		self.current = end + self.split.len;
		if (end > start || self.type != TOKENIZE) return self.string[start:end - start];
	}
	if (self.current > self.string.len || self.type != TOKENIZE_ALL) return NO_MORE_ELEMENT~;
	self.current++;
	return "";
}
