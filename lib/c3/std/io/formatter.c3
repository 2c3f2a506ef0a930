// Where formatted text goes, and how a format string is read.
module std::io;

faultdef BUFFER_EXCEEDED, INTERNAL_BUFFER_EXCEEDED, INVALID_FORMAT, NOT_ENOUGH_ARGUMENTS, INVALID_ARGUMENT, BAD_FORMAT;

interface Printable
{
	fn String to_constant_string() @optional;
	fn usz? to_format(Formatter* formatter) @optional;
}

alias OutputFn = fn void?(void* buffer, char c);
alias SinkFn = fn void?(void* data, char[] bytes);
alias FloatType = double;

const usz FORMAT_BUFFER_SIZE = 512;

bitstruct PrintFlags : uint
{
	bool zeropad;
	bool left;
	bool plus;
	bool space;
	bool hash;
	bool uppercase;
	bool precision;
}

<*
 Hands text to `out_fn` byte by byte, or gathers it in a buffer for `sink`. With neither, it only counts. After the
 first fault, the rest is dropped, so that the code that formats has no faults to pass on.
*>
struct Formatter
{
	void* data;
	OutputFn out_fn;
	PrintFlags flags;
	uint width;
	uint prec;
	fault first_fault;
	SinkFn sink;
	char* buffer;
	usz capacity;
	usz used;
	usz delivered;
}

fn void Formatter.init(&self, OutputFn out_fn, void* data = null)
{
	*self = { .data = data, .out_fn = out_fn };
}

<* `finish` must be called to deliver the last of the text. *>
fn void Formatter.init_buffered(&self, char[] buffer, SinkFn sink, void* data) @inline
{
	*self = { .data = data, .sink = sink, .buffer = buffer.ptr, .capacity = buffer.len };
}

<* Empties the buffer, and returns the length of all the text. *>
fn usz? Formatter.finish(&self)
{
	flush_buffer(self);
	return self.written_since(0);
}

fn usz? format_to_sink(SinkFn sink, void* data, String format, any[] args, bool ends_line)
{
	char[FORMAT_BUFFER_SIZE] buffer @noinit;
	Formatter formatter @noinit;
	formatter.init_buffered(&buffer, sink, data);
	usz? result = formatter.vprintf(format, args);
	if (ends_line && @ok(result)) formatter.put_char('\n');
	usz len = formatter.finish()!;
	result!;
	return len;
}

<* Prints a value as `%s` does, but shows the members of a struct, which only the compiler knows. *>
macro usz? print_to_sink(SinkFn sink, void* data, x, bool ends_line) @private
{
	$if is_struct_with_default_print($typeof(x)):
		char[FORMAT_BUFFER_SIZE] buffer @noinit;
		Formatter formatter @noinit;
		formatter.init_buffered(&buffer, sink, data);
		(void)struct_to_format(x, &formatter, false);
		if (ends_line) formatter.put_char('\n');
		return formatter.finish();
	$else
		$if $typeof(x) == DString:
			any value = &&x.str_view();
		$else
			any value = any_of(&x);
		$endif
		return format_to_sink(sink, data, "%s", (&value)[:1], ends_line);
	$endif
}

macro any any_of(pointer) @private
{
	$if $typeof(*pointer) == any:
		return *pointer;
	$else
		return $$any_make(pointer, $typeof(*pointer).typeid);
	$endif
}

macro bool is_struct_with_default_print($Type) @const
{
	return ($Type.kindof == TypeKind.STRUCT || $Type.kindof == TypeKind.BITSTRUCT)
		&&& !$defined($Type.to_format) &&& !$defined($Type.to_constant_string);
}

<* Prints `{ name: value, ... }`. With `$force_dump`, members that are Printable are shown that way too. *>
macro usz? struct_to_format(value, Formatter* f, bool $force_dump)
{
	usz start = f.written();
	f.put("{ ");
	$foreach $i, $member : $typeof(value).membersof:
		$if $i > 0:
			f.put(", ");
		$endif
		$if $member.nameof != "":
			f.put($member.nameof +++ ": ");
		$endif
		var $Member = $typefrom($member.typeid);
		$if is_struct_with_default_print($Member) || ($force_dump && $Member.kindof == TypeKind.STRUCT):
			(void)struct_to_format($member.get(value), f, $force_dump);
		$else
			(void)f.printf("%s", $member.get(value));
		$endif
	$endforeach
	f.put(" }");
	return f.written_since(start);
}

fn usz Formatter.written(&self) @inline => self.delivered + self.used;

fn usz? Formatter.written_since(&self, usz start) @inline
{
	if (self.first_fault) return self.first_fault~;
	return self.delivered + self.used - start;
}

macro fault Formatter.first_err(&self, fault f) => self.first_fault = self.first_fault ?: f;

fn void Formatter.put(&self, char[] bytes)
{
	if (bytes.len > self.capacity - self.used)
	{
		flush_buffer(self);
		if (bytes.len > self.capacity) return deliver(self, bytes);
	}
	mem::copy(self.buffer + self.used, bytes.ptr, bytes.len);
	self.used += bytes.len;
}

fn void Formatter.put_char(&self, char c) @inline
{
	if (self.used == self.capacity) return self.put((&c)[:1]);
	self.buffer[self.used++] = c;
}

<* Writes `c` as often as it takes to widen `len` bytes to `width`. *>
fn void Formatter.pad(&self, char c, usz width, usz len)
{
	for (; len < width; len++) self.put_char(c);
}

fn void flush_buffer(Formatter* formatter) @local
{
	usz used = formatter.used;
	formatter.used = 0;
	if (used) deliver(formatter, formatter.buffer[:used]);
}

fn void deliver(Formatter* formatter, char[] bytes) @local
{
	formatter.delivered += bytes.len;
	if (formatter.first_fault) return;
	if (formatter.sink) formatter.first_fault = @catch(formatter.sink(formatter.data, bytes));
	if (!formatter.out_fn) return;
	for (usz i = 0; i < bytes.len && !formatter.first_fault; i++)
	{
		formatter.first_fault = @catch(formatter.out_fn(formatter.data, bytes[i]));
	}
}

fn usz? Formatter.print(&self, String str)
{
	usz start = self.written();
	self.put(str);
	return self.written_since(start);
}

fn usz? Formatter.print_char(&self, char c) => self.print((String)(&c)[:1]);
fn usz? Formatter.out(&self, char c) => self.print_char(c);
fn usz? Formatter.out_chars(&self, char[] s) => self.print((String)s);
fn usz? Formatter.printf(&self, String format, args...) => self.vprintf(format, args);

<* Returns the number of bytes printed. A mistake in the format is marked in the text, and gives a fault. *>
fn usz? Formatter.vprintf(&self, String format, any[] anys)
{
	usz start = self.written();
	fault mistake;
	FormatReader reader = { format.ptr, format.ptr + format.len, anys.ptr, anys.ptr + anys.len };
	while (reader.next < reader.end)
	{
		char c = *reader.next++;
		if (c != '%')
		{
			self.put_char(c);
			continue;
		}
		if (catch excuse = put_directive(self, &reader))
		{
			if (excuse == INVALID_ARGUMENT)
			{
				self.put("<INVALID>");
				return excuse~;
			}
			self.put(excuse == NOT_ENOUGH_ARGUMENTS ? "<MISSING>" : "<BAD FORMAT>");
			mistake = mistake ?: excuse;
		}
	}
	if (mistake) return mistake~;
	return self.written_since(start);
}

<* What is left of a format string and of its arguments. *>
struct FormatReader @local
{
	char* next;
	char* end;
	any* argument;
	any* arguments_end;
}

macro char FormatReader.peek(&self) => self.next < self.end ? *self.next : 0;

// directive: '%' flag* (count | '*')? ('.' (count | '*'))? letter
fn void? put_directive(Formatter* formatter, FormatReader* reader) @local
{
	formatter.flags = {};
	formatter.width = 0;
	formatter.prec = 0;
	char letter = reader.peek();
	if (letter == '%')
	{
		reader.next++;
		formatter.put_char('%');
		return;
	}
	if (letter < 'A')
	{
		read_layout(formatter, reader)!;
		letter = reader.peek();
	}
	if (reader.next == reader.end) return INVALID_FORMAT~;
	reader.next++;
	if (reader.argument == reader.arguments_end) return NOT_ENOUGH_ARGUMENTS~;
	any argument = *reader.argument++;
	if (letter < 'a') formatter.flags.uppercase = true;
	switch (letter)
	{
		case 's': put_in_column(formatter, argument);
		case 'd': put_integer(formatter, argument, 10)!;
		case 'x':
		case 'X': put_integer(formatter, argument, 16)!;
		case 'o':
		case 'O': put_integer(formatter, argument, 8)!;
		case 'b':
		case 'B': put_integer(formatter, argument, 2)!;
		case 'c': put_code_point(formatter, argument);
		case 'h':
		case 'H': put_hex_bytes(formatter, argument);
		case 'p':
			formatter.flags.zeropad = true;
			formatter.flags.hash = true;
			put_integer(formatter, argument, 16)!;
		case 'a':
		case 'A':
		case 'e'..'g':
		case 'E'..'G': put_float(formatter, argument, letter)!;
		default: return INVALID_FORMAT~;
	}
}

fn void? read_layout(Formatter* formatter, FormatReader* reader) @local
{
	for FLAGS: (;; reader.next++)
	{
		switch (reader.peek())
		{
			case '0': formatter.flags.zeropad = true;
			case '-': formatter.flags.left = true;
			case '+': formatter.flags.plus = true;
			case ' ': formatter.flags.space = true;
			case '#': formatter.flags.hash = true;
			default: break FLAGS;
		}
	}
	int width = read_count(reader)!;
	if (width < 0) formatter.flags.left = true;
	formatter.width = width < 0 ? -width : width;
	if (reader.peek() != '.') return;
	reader.next++;
	int precision = read_count(reader)!;
	formatter.flags.precision = true;
	formatter.prec = precision < 0 ? 0 : precision;
}

fn int? read_count(FormatReader* reader) @local
{
	if (reader.peek() == '*')
	{
		reader.next++;
		if (reader.argument == reader.arguments_end) return NOT_ENOUGH_ARGUMENTS~;
		Integer count;
		if (!count.read(*reader.argument++)) return INVALID_FORMAT~;
		return count.is_negative ? -(int)count.low : (int)count.low;
	}
	int count = 0;
	while (reader.peek() >= '0' && reader.peek() <= '9') count = count * 10 + (*reader.next++ - '0');
	return count;
}
