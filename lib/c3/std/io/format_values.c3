// `%s`, `%c` and `%h`.
module std::io;

<* `%s`. The width is that of the whole value, which is measured by printing it to nowhere. *>
fn void put_in_column(Formatter* formatter, any value) @private
{
	uint width = formatter.width;
	if (!width) return put_value(formatter, value);
	bool is_left = formatter.flags.left;
	formatter.width = 0;
	if (!is_left)
	{
		Formatter counter = { .flags = formatter.flags, .prec = formatter.prec };
		put_value(&counter, value);
		formatter.pad(' ', width, counter.written());
	}
	usz start = formatter.written();
	put_value(formatter, value);
	if (is_left) formatter.pad(' ', width, formatter.written() - start);
}

fn void put_value(Formatter* formatter, any value) @local
{
	if (value.type == String.typeid) return put_text(formatter, *(String*)value.ptr);
	if (!value.type) return put_text(formatter, "(empty-any)");
	switch (value.type.kindof)
	{
		case SIGNED_INT:
		case UNSIGNED_INT: return (void)put_integer(formatter, value, 10);
		case FLOAT:
			formatter.flags.precision = false;
			return (void)put_float(formatter, value, 'f');
		case BOOL: return put_text(formatter, *(bool*)value.ptr ? "true" : "false");
		case FAULT: return put_text(formatter, *(fault*)value.ptr ? (*(fault*)value.ptr).nameof : "(empty-fault)");
		case VOID: return put_text(formatter, "void");
		case ANY:
		case INTERFACE:
			any held = *(any*)value.ptr;
			if (!held.type) return put_text(formatter, "(empty-interface)");
			return put_value(formatter, held);
		default: break;
	}
	if (!put_printable(formatter, value)) put_composite(formatter, value);
}

<* Text, cut to the precision. *>
fn void put_text(Formatter* formatter, String text) @local @inline
{
	formatter.put(formatter.flags.precision && formatter.prec < text.len ? text[:formatter.prec] : text);
}

<* Lets the value print itself, and returns false if it cannot. *>
fn bool put_printable(Formatter* formatter, any value) @local
{
	Printable printable = (Printable)value;
	if (!&printable.to_format && !&printable.to_constant_string) return false;
	if (!value.ptr)
	{
		put_text(formatter, "(null)");
		return true;
	}
	if (!&printable.to_format)
	{
		put_text(formatter, printable.to_constant_string());
		return true;
	}
	// The elements after this one need the layout that its own directives overwrite.
	PrintFlags flags = formatter.flags;
	uint precision = formatter.prec;
	if (catch excuse = printable.to_format(formatter)) formatter.first_err(excuse);
	formatter.flags = flags;
	formatter.width = 0;
	formatter.prec = precision;
	return true;
}

<* Gives NOT_FOUND if the value has neither method. *>
fn usz? Formatter.print_with_function(&self, Printable arg)
{
	usz start = self.written();
	if (!put_printable(self, (any)arg)) return NOT_FOUND~;
	return self.written_since(start);
}

fn void put_composite(Formatter* formatter, any value) @local
{
	typeid type = value.type;
	switch (type.kindof)
	{
		case ENUM:
			Integer ordinal;
			ordinal.read(value);
			put_text(formatter, ordinal.low < type.names.len ? type.names[(usz)ordinal.low] : "<INVALID>");
		case TYPEDEF:
		case CONSTDEF:
			if (type == DString.typeid || type == ZString.typeid)
			{
				return put_text(formatter, *(void**)value.ptr ? text_in(value) : "(null)");
			}
			put_value(formatter, value.as_inner());
		case POINTER:
			if (put_printable(formatter, any_make(*(void**)value.ptr, type.inner))) return;
			nextcase;
		case FUNC: (void)formatter.printf("0x%x", *(uptr*)value.ptr);
		case TYPEID: (void)formatter.printf("typeid[%x]", *(uptr*)value.ptr);
		case ARRAY: put_elements(formatter, value.ptr[:type.len], type.inner, "[", "]");
		case VECTOR: put_elements(formatter, value.ptr[:type.len], type.inner, "[<", ">]");
		case SLICE: put_elements(formatter, *(char[]*)value.ptr, type.inner, "[", "]");
		case STRUCT: put_opaque(formatter, "struct", value);
		case UNION: put_opaque(formatter, "union", value);
		case BITSTRUCT: put_opaque(formatter, "bitstruct", value);
		default: put_text(formatter, "<INVALID>");
	}
}

<* Members are not known at run time. *>
fn void put_opaque(Formatter* formatter, String kind, any value) @local
{
	(void)formatter.printf("<%s type:%x, addr:%x>", kind, (uptr)value.type, value.ptr);
}

fn String text_in(any value) @local
{
	if (value.type == DString.typeid) return ((DString*)value.ptr).str_view();
	return ((ZString*)value.ptr).str_view();
}

<* `elements.len` counts elements, not bytes. *>
fn void put_elements(Formatter* formatter, char[] elements, typeid type, String open, String close) @local
{
	formatter.put(open);
	for (usz i = 0; i < elements.len; i++)
	{
		if (i) formatter.put(", ");
		formatter.flags = {};
		put_value(formatter, any_make(elements.ptr + i * type.sizeof, type));
	}
	formatter.put(close);
}

fn void put_code_point(Formatter* formatter, any value) @private
{
	Integer integer;
	if (!integer.read(value) || value.type.kindof == FLOAT) return formatter.put("<NOT CHAR>");
	Char32 c = integer.is_negative || integer.low > 0x10FFFF ? 0xFFFD : (Char32)integer.low;
	char[4] bytes @noinit;
	char* next = &bytes;
	usz size = conv::char32_to_utf8_unsafe(c, &next);
	if (!formatter.flags.left) formatter.pad(' ', formatter.width, 1);
	formatter.put(bytes[:size]);
	if (formatter.flags.left) formatter.pad(' ', formatter.width, 1);
}

fn void put_hex_bytes(Formatter* formatter, any value) @private
{
	char[]? bytes = bytes_in(value);
	if (catch bytes) return formatter.put("<INVALID>");
	if (!formatter.flags.left) formatter.pad(' ', formatter.width, bytes.len * 2);
	(void)print_hex_chars(formatter, bytes, formatter.flags.uppercase);
	if (formatter.flags.left) formatter.pad(' ', formatter.width, bytes.len * 2);
}

fn char[]? bytes_in(any value) @local
{
	typeid type = value.type;
	if (type == ZString.typeid) return text_in(value);
	if (type == String.typeid || type == char[].typeid || type == ichar[].typeid) return *(char[]*)value.ptr;
	if (type.kindof == POINTER) return bytes_in(any_make(*(void**)value.ptr, type.inner));
	if (type.kindof == ARRAY && type.inner.sizeof == 1) return ((char*)value.ptr)[:type.len];
	return TYPE_MISMATCH~;
}

fn usz? print_hex_chars(Formatter* f, char[] out, bool uppercase)
{
	usz start = f.written();
	char* digits = uppercase ? &XDIGITS_H : &XDIGITS_L;
	foreach (byte : out)
	{
		f.put_char(digits[byte >> 4]);
		f.put_char(digits[byte & 15]);
	}
	return f.written_since(start);
}
