<*
 Text as UTF-8 bytes. Every copy that is made here has a zero after its end.

 A form with a `t`, such as `tcopy`, allocates from temporary memory.
*>
module std::core::string;
import libc;

typedef String @constinit @if(!$defined(String)) = inline char[];
typedef ZString @constinit = inline char*;
typedef WString = inline Char16*;
alias Char32 = uint;
alias Char16 = ushort;

faultdef INVALID_UTF8, INVALID_UTF16, CONVERSION_FAILED, EMPTY_STRING, NEGATIVE_VALUE, MALFORMED_INTEGER,
	INTEGER_OVERFLOW, MALFORMED_FLOAT, FLOAT_OUT_OF_RANGE, BUFFER_EXCEEDED;

macro String @sprintf(String $format, ...) @builtin @const => $$sprintf($format, $vasplat);

<* Room for `len` bytes, followed by a zero. *>
fn String allocate(Allocator allocator, usz len) @private @inline
{
	char* text = alloc::malloc(allocator, len + 1);
	text[len] = 0;
	return (String)text[:len];
}

fn String String.copy(self, Allocator allocator)
{
	String copy = allocate(allocator, self.len);
	mem::copy(copy.ptr, self.ptr, self.len);
	return copy;
}

fn String String.tcopy(self) => self.copy(tmem);
fn ZString String.zstr_copy(self, Allocator allocator) => (ZString)self.copy(allocator).ptr;
fn ZString String.zstr_tcopy(self) => (ZString)self.copy(tmem).ptr;

fn void String.free(&self, Allocator allocator)
{
	alloc::free(allocator, self.ptr);
	*self = "";
}

fn String String.concat(self, Allocator allocator, String s2)
{
	String both = allocate(allocator, self.len + s2.len);
	mem::copy(both.ptr, self.ptr, self.len);
	mem::copy(both.ptr + self.len, s2.ptr, s2.len);
	return both;
}

fn String String.tconcat(self, String s2) => self.concat(tmem, s2);

fn String join(Allocator allocator, String[] s, String joiner)
{
	usz len = s.len ? joiner.len * (s.len - 1) : 0;
	foreach (part : s) len += part.len;
	String joined = allocate(allocator, len);
	char* next = joined.ptr;
	foreach (i, part : s)
	{
		if (i) next = put(next, joiner);
		next = put(next, part);
	}
	return joined;
}

fn String tjoin(String[] s, String joiner) => join(tmem, s, joiner);

<* Copies the text, and returns where it ends. *>
fn char* put(char* destination, String text) @private @inline
{
	mem::copy(destination, text.ptr, text.len);
	return destination + text.len;
}

<* Whether a zero follows. This reads one byte past the end. *>
fn bool String.is_zstr(self) @deprecated("Use zstr_tcopy") => self.ptr && self.ptr[self.len] == 0;

fn ZString String.quick_zstr(self) @deprecated("Use zstr_tcopy")
{
	return self.ptr && self.ptr[self.len] == 0 ? (ZString)self.ptr : self.zstr_tcopy();
}

fn usz ZString.len(self) @inline => libc::strlen(self);
<* In code points. *>
fn usz ZString.char_len(str) => conv::utf8_codepoints(str.str_view());
fn String ZString.str_view(self) @inline => (String)((char*)self)[:libc::strlen(self)];
fn String ZString.copy(self, Allocator allocator) => self.str_view().copy(allocator);
fn String ZString.tcopy(self) => self.str_view().copy(tmem);

fn bool ZString.eq(self, ZString other) @operator(==)
{
	if ((char*)self == (char*)other) return true;
	return (char*)self && (char*)other && libc::strcmp(self, other) == 0;
}
