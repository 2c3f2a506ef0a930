// Macros that the compiler works out in full.
module std::core::builtin;

macro usz bitsizeof($Type) @builtin @const => $Type.sizeof * 8u;
macro usz @bitsizeof(#expr) @builtin @const => $sizeof(#expr) * 8u;
macro typeid @typeid(#value) @const @builtin => $typeof(#value).typeid;
<* A random number, chosen at compile time. *>
macro @rnd() @const @builtin => $$rnd();

<* Whether the first constant is one of the others. *>
macro bool @in($needle, ...) @builtin @const
{
	var $found = false;
	$for var $i = 0; $i < $vacount; $i++:
		$found = $found || $vaconst[$i] == $needle;
	$endfor
	return $found;
}

<* The number of zero bits above the highest one. *>
macro uint @clz($value) @builtin @const
{
	uint $zeros = 0;
	$for var $bit = (int)$sizeof($value) * 8 - 1; $bit >= 0 &&& ((uint128)$value >> $bit) & 1 == 0; $bit--:
		$zeros++;
	$endfor
	return $zeros;
}

macro isz @str_find(String $string, String $needle) @builtin => $$str_find($string, $needle);
macro String @str_upper(String $str) @builtin => $$str_upper($str);
macro String @str_lower(String $str) @builtin => $$str_lower($str);
macro String @str_pascalcase(String $str) @builtin => $$str_pascalcase($str);
macro String @str_snakecase(String $str) @builtin => $$str_snakecase($str);
macro String @str_camelcase(String $str) @builtin => @str_uncapitalize($$str_pascalcase($str));
<* In the style `LIKE_THIS`. *>
macro String @str_constantcase(String $str) @builtin => $$str_upper($$str_snakecase($str));

macro String @str_replace(String $str, String $pattern, String $replace, uint $limit = 0) @builtin
{
	return $$str_replace($str, $pattern, $replace, $limit);
}

macro String @str_capitalize(String $str) @builtin
{
	$if $str.len < 2:
		return $$str_upper($str);
	$else
		return $$str_upper($str[:1]) +++ $str[1..];
	$endif
}

macro String @str_uncapitalize(String $str) @builtin
{
	$if $str.len < 2:
		return $$str_lower($str);
	$else
		return $$str_lower($str[:1]) +++ $str[1..];
	$endif
}

// What earlier 0.7 releases had in place of `$defined`, `$kindof` and `#arg = ...`.

typedef EmptySlot @constinit = void*;
const EmptySlot EMPTY_MACRO_SLOT @builtin = null;

macro bool @is_empty_macro_slot(#arg) @const @builtin => $typeof(#arg) == EmptySlot;
macro bool @is_valid_macro_slot(#arg) @const @builtin => $typeof(#arg) != EmptySlot;
macro bool @assignable_to(#foo, $Type) @const @builtin => $defined($Type x = #foo);
macro TypeKind @typekind(#value) @const @builtin => $typeof(#value).kindof;
macro bool @typeis(#value, $Type) @const @builtin => $typeof(#value) == $Type;
