<* JSON text as a tree of Objects, in which every number is a double. *>
module std::encoding::json;
import std::io, std::collections::object;

faultdef UNEXPECTED_CHARACTER, INVALID_ESCAPE_SEQUENCE, INVALID_NUMBER, MAX_DEPTH_REACHED;

int max_depth = 128;

<* The first value in the text. If that ends too soon, the fault is `io::EOF`. *>
fn Object*? parse_string(Allocator allocator, String s) => @pool()
{
	Parser parser = { allocator, s.ptr, s.ptr + s.len };
	return parser.value(0);
}

<* Reads no further than the end of one value, so that a stream can hold several. *>
fn Object*? parse(Allocator allocator, InStream s) => @pool()
{
	DString text;
	int depth = 0;
	bool is_in_string = false;
	char c;
	while (!@try_catch(c, s.read_byte(), io::EOF)!)
	{
		if (!text && c.is_space()) continue;
		text.append_char(c);
		if (is_in_string && c == '\\') text.append_char(s.read_byte()!);
		if (c == '"') is_in_string = !is_in_string;
		if (is_in_string) continue;
		if (c == '{' || c == '[') depth++;
		if (c == '}' || c == ']') depth--;
		if (depth <= 0 && (c.is_space() || string::char_in_set(c, `"]}`))) break;
	}
	return parse_string(allocator, text.str_view());
}

fn Object*? tparse_string(String s) => parse_string(tmem, s);
fn Object*? tparse(InStream s) => parse(tmem, s);

struct Parser @local
{
	Allocator allocator;
	char* next;
	char* end;
}

fn char Parser.peek(&self) @inline => self.next < self.end ? *self.next : 0;

fn bool Parser.take(&self, char c) @inline
{
	if (self.peek() != c) return false;
	self.next++;
	return true;
}

<* Skips white space, and returns the character after it. *>
fn char? Parser.peek_token(&self)
{
	while (self.peek().is_space()) self.next++;
	return self.next < self.end ? *self.next : io::EOF~;
}

fn bool? Parser.take_token(&self, char c) => self.peek_token()! == c && self.take(c);

fn void? Parser.expect(&self, String word)
{
	self.peek_token()!;
	foreach (c : word)
	{
		if (!self.take(c)) return UNEXPECTED_CHARACTER~;
	}
}

// value: map | array | string | number | 'true' | 'false' | 'null'
fn Object*? Parser.value(&self, int depth)
{
	char first = self.peek_token()!;
	switch (first)
	{
		case '{':
		case '[':
			if (depth >= max_depth) return MAX_DEPTH_REACHED~;
			return self.container(first == '{', depth + 1);
		case '"':
			return object::new_string(self.string(), self.allocator);
		case '-':
		case '0'..'9':
			return object::new_float(self.number(), self.allocator);
		case 't':
		case 'f':
			self.expect(first == 't' ? "true" : "false")!;
			return object::new_bool(first == 't');
		default:
			self.expect("null")!;
			return object::new_null();
	}
}

// map: '{' (string ':' value ','?)* '}'
// array: '[' (value ','?)* ']'
fn Object*? Parser.container(&self, bool is_map, int depth)
{
	self.next++;
	char close = is_map ? '}' : ']';
	Object* container = object::new_obj(self.allocator);
	defer catch container.free();
	while (!self.take_token(close)!)
	{
		if (is_map)
		{
			String key = self.string()!;
			self.expect(":")!;
			container.put(key, self.value(depth)!);
		}
		else
		{
			container.push_object(self.value(depth)!);
		}
		if (self.peek_token()! != close) self.expect(",")!;
	}
	return container;
}

// number: '-'? ('0' | [1-9] digit*) ('.' digit*)? ([eE] [+-]? digit+)?
fn double? Parser.number(&self)
{
	char* start = self.next;
	self.take('-');
	bool starts_with_zero = self.peek() == '0';
	if (self.digits()! > 1 && starts_with_zero) return INVALID_NUMBER~;
	if (self.take('.')) (void)self.digits();
	if (self.take('e') || self.take('E'))
	{
		if (!self.take('+')) self.take('-');
		self.digits()!;
	}
	return ((String)start[:self.next - start]).to_double() ?? INVALID_NUMBER~;
}

fn usz? Parser.digits(&self)
{
	usz count = 0;
	for (; self.peek().is_digit(); count++) self.next++;
	return count ?: INVALID_NUMBER~;
}

<* Points into the input if it has no escapes, and otherwise into temporary memory. *>
fn String? Parser.string(&self)
{
	self.expect(`"`)!;
	DString unescaped;
	while (true)
	{
		char* start = self.next;
		while (self.peek() >= ' ' && *self.next != '"' && *self.next != '\\') self.next++;
		if (self.next == self.end) return io::EOF~;
		String plain = (String)start[:self.next - start];
		char stop = *self.next++;
		if (stop < ' ') return UNEXPECTED_CHARACTER~;
		if (stop == '"' && !unescaped) return plain;
		unescaped.append(plain);
		if (stop == '"') return unescaped.str_view();
		unescaped.append_char32(self.escape()!);
	}
}

fn Char32? Parser.escape(&self)
{
	if (self.next == self.end) return io::EOF~;
	char letter = *self.next++;
	if (try index = `"\/bfnrt`.index_of_char(letter)) return "\"\\/\b\f\n\r\t"[index];
	if (letter != 'u') return INVALID_ESCAPE_SEQUENCE~;
	Char32 unit = self.code_unit()!;
	if (unit & 0xFC00 != 0xD800) return unit;
	char* after_first = self.next;
	Char32 second = self.take('\\') && self.take('u') ? self.code_unit()! : 0;
	if (second & 0xFC00 == 0xDC00) return 0x10000 + (((unit & 0x3FF) << 10) | (second & 0x3FF));
	self.next = after_first;
	return unit;
}

fn Char32? Parser.code_unit(&self)
{
	Char32 unit = 0;
	for (int i = 0; i < 4; i++)
	{
		if (!self.peek().is_xdigit()) return INVALID_ESCAPE_SEQUENCE~;
		unit = unit * 16 + (*self.next++).from_hex();
	}
	return unit;
}
