<* Text that grows. A zeroed DString is empty, and takes temporary memory when it first needs some. *>
module std::core::dstring;
import std::io;

typedef DString (OutStream) = DStringOpaque*;
typedef DStringOpaque = void;

struct StringData
{
	Allocator allocator;
	usz len;
	usz capacity;
	char[*] chars;
}

const usz MIN_CAPACITY @private = 16;

fn StringData* DString.data(self) @inline => (StringData*)self;
macro char* chars_of(StringData* data) @private => (char*)data + StringData.sizeof;

fn DString DString.init(&self, Allocator allocator, usz capacity = MIN_CAPACITY)
{
	if (capacity < MIN_CAPACITY) capacity = MIN_CAPACITY;
	StringData* data = alloc::malloc(allocator, StringData.sizeof + capacity);
	data.allocator = allocator;
	data.len = 0;
	data.capacity = capacity;
	return *self = (DString)data;
}

fn DString DString.tinit(&self, usz capacity = MIN_CAPACITY) => self.init(tmem, capacity);

fn DString new_with_capacity(Allocator allocator, usz capacity)
{
	DString text;
	return text.init(allocator, capacity);
}

fn DString new(Allocator allocator, String c = "")
{
	DString text = new_with_capacity(allocator, c.len);
	text.append_bytes(c);
	return text;
}

fn DString temp_with_capacity(usz capacity) => new_with_capacity(tmem, capacity);
fn DString temp(String s = "") => new(tmem, s);

fn DString join(Allocator allocator, String[] s, String joiner) @nodiscard
{
	DString text = new(allocator);
	foreach (i, part : s)
	{
		if (i) text.append_bytes(joiner);
		text.append_bytes(part);
	}
	return text;
}

fn void DString.free(&self)
{
	StringData* data = (StringData*)*self;
	if (data) alloc::free(data.allocator, data);
	*self = (DString)null;
}

fn usz DString.len(&self) @dynamic @operator(len) => *self ? ((StringData*)*self).len : 0;
fn usz DString.capacity(self) => self ? ((StringData*)self).capacity : 0;

<* The text, until it is next changed. *>
fn String DString.str_view(self) @inline
{
	StringData* data = (StringData*)self;
	return data ? (String)chars_of(data)[:data.len] : "";
}

<* The text itself, with a zero after it. It lasts until the next change. *>
fn ZString DString.zstr_view(&self)
{
	if (!*self) return "";
	*self.room(1) = 0;
	return (ZString)chars_of((StringData*)*self);
}

fn char DString.char_at(self, usz index) @operator([]) => self.str_view()[index];
fn char* DString.char_ref(&self, usz index) @operator(&[]) => &self.str_view()[index];

fn void DString.set(self, usz index, char c) @operator([]=)
{
	self.str_view()[index] = c;
}

fn DString DString.copy(self, Allocator allocator) @nodiscard => new(allocator, self.str_view());
fn DString DString.tcopy(&self) => new(tmem, self.str_view());
fn String DString.copy_str(self, Allocator allocator) @nodiscard => self.str_view().copy(allocator);
fn String DString.tcopy_str(self) @nodiscard => self.str_view().copy(tmem);
fn ZString DString.copy_zstr(self, Allocator allocator) @nodiscard => self.str_view().zstr_copy(allocator);
fn Char32[] DString.copy_utf32(&self, Allocator allocator) => self.str_view().to_utf32(allocator)!!;

fn DString DString.concat(self, Allocator allocator, DString b) @nodiscard
{
	DString both = new_with_capacity(allocator, self.len() + b.len());
	both.append_dstring(self);
	both.append_dstring(b);
	return both;
}

fn DString DString.tconcat(self, DString b) => self.concat(tmem, b);

fn bool DString.equals(self, DString other_string) => self.str_view() == other_string.str_view();

<* A shorter text comes first; texts of one length go by their bytes. *>
fn bool DString.less(self, DString other_string)
{
	String text = self.str_view();
	String other = other_string.str_view();
	if (text.len != other.len) return text.len < other.len;
	foreach (i, c : text)
	{
		if (c != other[i]) return c < other[i];
	}
	return false;
}

<* Makes room for this many more bytes. *>
fn void DString.reserve(&self, usz addition)
{
	StringData* data = (StringData*)*self;
	if (!data)
	{
		self.init(tmem, addition);
		return;
	}
	usz needed = data.len + addition;
	if (needed <= data.capacity) return;
	usz capacity = data.capacity * 2;
	while (capacity < needed) capacity *= 2;
	data = alloc::realloc(data.allocator, data, StringData.sizeof + capacity);
	data.capacity = capacity;
	*self = (DString)data;
}

<* The end of the text, with room for `count` bytes after it. *>
macro char* DString.room(&self, usz count)
{
	StringData* data = (StringData*)*self;
	if (!data || count > data.capacity - data.len)
	{
		self.reserve(count);
		data = (StringData*)*self;
	}
	return chars_of(data) + data.len;
}

<* Lengthens the text by `count` bytes, and returns them to be filled. *>
macro char* DString.extend(&self, usz count)
{
	char* end = self.room(count);
	((StringData*)*self).len += count;
	return end;
}

fn void DString.append_char(&self, char c) @inline
{
	*self.extend(1) = c;
}

fn void DString.append_bytes(&self, char[] bytes) @inline
{
	StringData* data = (StringData*)*self;
	if (!data || bytes.len > data.capacity - data.len) return grow_and_append(self, bytes);
	usz len = data.len;
	data.len = len + bytes.len;
	mem::copy(chars_of(data) + len, bytes.ptr, bytes.len);
}

fn void grow_and_append(DString* target, char[] bytes) @local @noinline
{
	if (!bytes.len) return;
	// The bytes may be the text's own, and those move when it grows.
	String text = target.str_view();
	usz offset = (uptr)bytes.ptr - (uptr)text.ptr;
	char* end = target.extend(bytes.len);
	mem::copy(end, offset < text.len ? end - text.len + offset : bytes.ptr, bytes.len);
}

fn void DString.append_chars(&self, String str) => self.append_bytes(str);
fn void DString.append_dstring(&self, DString str) => self.append_bytes(str.str_view());

<* Takes a String or, as earlier releases did, a DString. *>
macro void DString.append_string(&self, str)
{
	$if $typeof(str) == DString:
		self.append_dstring(str);
	$else
		self.append_bytes(str);
	$endif
}

fn void DString.append_repeat(&self, char c, usz times)
{
	if (times) mem::set(self.extend(times), c, times);
}

fn usz DString.append_char32(&self, Char32 c)
{
	char[4] buffer @noinit;
	char* next = &buffer;
	usz size = conv::char32_to_utf8_unsafe(c, &next);
	self.append_bytes(buffer[:size]);
	return size;
}

<* Returns the number of bytes appended. *>
fn usz DString.append_utf32(&self, Char32[] chars)
{
	usz size = conv::utf8len_for_utf32(chars);
	conv::utf32to8_unsafe(chars, self.extend(size));
	return size;
}

<* Appends a byte, a code point or any kind of text. *>
macro void DString.append(&self, value)
{
	var $Type = $typeof(value);
	$switch:
		$case $Type == char || $Type == ichar: self.append_char((char)value);
		$case $Type == DString: self.append_dstring(value);
		$case $Type == ZString: self.append_bytes(value.str_view());
		$case types::is_int($Type): self.append_char32((Char32)value);
		$case $defined((String)value): self.append_bytes((String)value);
		$case $defined((Char32)value): self.append_char32((Char32)value);
		$default: $error "Only text can be appended: use appendf for other values";
	$endswitch
}

<* Appends formatted text, as `io::printf` would print it. *>
fn usz? DString.appendf(&self, String format, args...) @maydiscard
{
	return io::format_to_sink(&append_sink, self, format, args, false);
}

fn usz? DString.appendfn(&self, String format, args...) @maydiscard
{
	return io::format_to_sink(&append_sink, self, format, args, true);
}

<* An OutputFn whose data is a `DString*`. *>
fn void? append_fn(void* data, char c) => ((DString*)data).append_char(c);

<* A SinkFn whose data is a `DString*`. *>
fn void? append_sink(void* data, char[] bytes) => ((DString*)data).append_bytes(bytes);

fn void? DString.write_byte(&self, char c) @dynamic => self.append_char(c);

fn usz? DString.write(&self, char[] buffer) @dynamic
{
	self.append_bytes(buffer);
	return buffer.len;
}

<* Appends all that is left in the stream, and returns how much that was. *>
fn usz? DString.read_from_stream(&self, InStream reader) => io::copy_to(reader, self);
