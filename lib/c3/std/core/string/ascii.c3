<* The classes of ASCII characters. The `@` forms take any integer. *>
module std::core::ascii;

macro bool @is_lower(c) => c >= 'a' && c <= 'z';
macro bool @is_upper(c) => c >= 'A' && c <= 'Z';
macro bool @is_digit(c) => c >= '0' && c <= '9';
macro bool @is_bdigit(c) => c == '0' || c == '1';
macro bool @is_odigit(c) => c >= '0' && c <= '7';
macro bool @is_xdigit(c) => @is_digit(c) || (c | 0x20 >= 'a' && c | 0x20 <= 'f');
macro bool @is_alpha(c) => c | 0x20 >= 'a' && c | 0x20 <= 'z';
macro bool @is_alnum(c) => @is_alpha(c) || @is_digit(c);
macro bool @is_print(c) => c >= ' ' && c <= '~';
macro bool @is_graph(c) => c > ' ' && c <= '~';
macro bool @is_punct(c) => @is_graph(c) && !@is_alnum(c);
macro bool @is_space(c) => c == ' ' || (c >= '\t' && c <= '\r');
macro bool @is_blank(c) => c == ' ' || c == '\t';
macro bool @is_cntrl(c) => c < ' ' || c == 0x7F;
macro char @to_lower(c) => (char)(@is_upper(c) ? c + 0x20 : c);
macro char @to_upper(c) => (char)(@is_lower(c) ? c - 0x20 : c);

fn bool is_lower(char c) @inline => @is_lower(c);
fn bool is_upper(char c) @inline => @is_upper(c);
fn bool is_digit(char c) @inline => @is_digit(c);
fn bool is_bdigit(char c) @inline => @is_bdigit(c);
fn bool is_odigit(char c) @inline => @is_odigit(c);
fn bool is_xdigit(char c) @inline => @is_xdigit(c);
fn bool is_alpha(char c) @inline => @is_alpha(c);
fn bool is_alnum(char c) @inline => @is_alnum(c);
fn bool is_print(char c) @inline => @is_print(c);
fn bool is_graph(char c) @inline => @is_graph(c);
fn bool is_punct(char c) @inline => @is_punct(c);
fn bool is_space(char c) @inline => @is_space(c);
fn bool is_blank(char c) @inline => @is_blank(c);
fn bool is_cntrl(char c) @inline => @is_cntrl(c);
fn char to_lower(char c) @inline => @to_lower(c);
fn char to_upper(char c) @inline => @to_upper(c);

fn bool char.is_lower(char c) @inline => @is_lower(c);
fn bool char.is_upper(char c) @inline => @is_upper(c);
fn bool char.is_digit(char c) @inline => @is_digit(c);
fn bool char.is_bdigit(char c) @inline => @is_bdigit(c);
fn bool char.is_odigit(char c) @inline => @is_odigit(c);
fn bool char.is_xdigit(char c) @inline => @is_xdigit(c);
fn bool char.is_alpha(char c) @inline => @is_alpha(c);
fn bool char.is_alnum(char c) @inline => @is_alnum(c);
fn bool char.is_print(char c) @inline => @is_print(c);
fn bool char.is_graph(char c) @inline => @is_graph(c);
fn bool char.is_punct(char c) @inline => @is_punct(c);
fn bool char.is_space(char c) @inline => @is_space(c);
fn bool char.is_blank(char c) @inline => @is_blank(c);
fn bool char.is_cntrl(char c) @inline => @is_cntrl(c);
fn char char.to_lower(char c) @inline => @to_lower(c);
fn char char.to_upper(char c) @inline => @to_upper(c);

const String HEX_DIGITS = "0123456789abcdef";

<* The value of each hexadecimal digit, and zero for other characters. *>
const char[256] HEX_VALUE = {
	['1'] = 1, ['2'] = 2, ['3'] = 3, ['4'] = 4, ['5'] = 5, ['6'] = 6, ['7'] = 7, ['8'] = 8, ['9'] = 9,
	['A'] = 10, ['B'] = 11, ['C'] = 12, ['D'] = 13, ['E'] = 14, ['F'] = 15,
	['a'] = 10, ['b'] = 11, ['c'] = 12, ['d'] = 13, ['e'] = 14, ['f'] = 15,
};

<* The value of a hexadecimal digit, or 255 for any other character. *>
fn char char.from_hex(char c) @inline
{
	if (@is_digit(c)) return c - '0';
	return @is_xdigit(c) ? (c | 0x20) - 'a' + 10 : 255;
}

<* A set of ASCII characters, one bit for each. *>
typedef AsciiCharset = uint128;

macro AsciiCharset @create_set(String $string) @const
{
	uint128 $bits = 0;
	$foreach $c : $string:
		$bits |= (uint128)1 << $c;
	$endforeach
	return (AsciiCharset)$bits;
}

fn AsciiCharset create_set(String string)
{
	uint128 bits = 0;
	foreach (c : string) bits |= (uint128)1 << c;
	return (AsciiCharset)bits;
}

macro AsciiCharset @combine_sets(AsciiCharset $first, ...) @const
{
	$for var $i = 0; $i < $vacount; $i++:
		$first |= $vaconst[$i];
	$endfor
	return $first;
}

fn AsciiCharset combine_sets(AsciiCharset first, AsciiCharset... sets)
{
	foreach (set : sets) first |= set;
	return first;
}

macro bool AsciiCharset.@contains($set, char $c) @const => $c < 128 &&& ((uint128)$set >> $c) & 1 != 0;
fn bool AsciiCharset.contains(set, char c) @inline => c < 128 && ((uint128)set >> c) & 1 != 0;

const AsciiCharset WHITESPACE_SET = @create_set(" \t\n\v\f\r");
const AsciiCharset NUMBER_SET = @create_set("0123456789");
const AsciiCharset ALPHA_UPPER_SET = @create_set("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
const AsciiCharset ALPHA_LOWER_SET = @create_set("abcdefghijklmnopqrstuvwxyz");
const AsciiCharset ALPHA_SET = ALPHA_UPPER_SET | ALPHA_LOWER_SET;
const AsciiCharset ALPHANUMERIC_SET = ALPHA_SET | NUMBER_SET;
