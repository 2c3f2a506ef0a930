// Values as JSON text.
module std::encoding::json;
import std::io;

<* Whether the type is made only of strings, numbers, booleans, enums, arrays, slices and structs. *>
macro bool may_serialize($Type) @const
{
	$switch:
		$case $Type == String: return true;
		$case $Type.kindof == TypeKind.ARRAY || $Type.kindof == TypeKind.SLICE:
			return may_serialize($typefrom($Type.inner));
		$case $Type.kindof == TypeKind.STRUCT:
			var $all = true;
			$foreach $member : $Type.membersof:
				$all = $all && may_serialize($typefrom($member.typeid));
			$endforeach
			return $all;
		$default:
			return types::is_promotable_to_float($Type) || types::is_bool($Type) || $Type.kindof == TypeKind.ENUM;
	$endswitch
}

<*
 The value as JSON text.
 @require may_serialize($typeof(value)) : "The type has a part that JSON cannot hold"
*>
macro String marshal(Allocator allocator, value)
{
	DString text = dstring::new(&allocators::LIBC_ALLOCATOR);
	defer text.free();
	marshal_to(&text, value)!!;
	return text.copy_str(allocator);
}

<*
 Writes the value as JSON text.
 @require may_serialize($typeof(value)) : "The type has a part that JSON cannot hold"
*>
macro void? marshal_to(OutStream stream, value)
{
	var $Type = $typeof(value);
	$switch:
		$case $Type == String:
			write_string(stream, value)!;
		$case $Type.kindof == TypeKind.ENUM:
			io::fprintf(stream, `"%s"`, value)!;
		$case $Type.kindof == TypeKind.FLOAT:
			write_number(stream, value)!;
		$case $Type.kindof == TypeKind.ARRAY || $Type.kindof == TypeKind.SLICE:
			stream.write_byte('[')!;
			foreach (i, element : value)
			{
				if (i) stream.write_byte(',')!;
				marshal_to(stream, element)!;
			}
			stream.write_byte(']')!;
		$case $Type.kindof == TypeKind.STRUCT:
			$foreach $i, $member : $Type.membersof:
				io::fprintf(stream, `%c"%s":`, $i ? ',' : '{', $member.nameof)!;
				marshal_to(stream, $member.get(value))!;
			$endforeach
			stream.write_byte('}')!;
		$default:
			io::fprint(stream, value)!;
	$endswitch
}

<* Six significant digits, as c3c writes them. JSON has no infinity or NaN. *>
fn void? write_number(OutStream stream, double number) @private
{
	io::fprintf(stream, number - number == 0 ? "%g" : "null", number)!;
}

fn void? write_string(OutStream stream, String text) @private
{
	stream.write_byte('"')!;
	foreach (c : text)
	{
		if (c >= ' ' && c != '"' && c != '\\')
		{
			stream.write_byte(c)!;
			continue;
		}
		usz? index = "\"\\\b\f\n\r\t".index_of_char(c);
		(io::fprintf(stream, `\%c`, `"\bfnrt`[index]) ?? io::fprintf(stream, `\u%04x`, c))!;
	}
	stream.write_byte('"')!;
}
