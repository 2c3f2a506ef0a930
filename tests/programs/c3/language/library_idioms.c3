module idioms;
import std::io, std::collections::map, std::collections::maybe;

enum Token : inline char { NAME, TYPE, CONSTANT }

struct Options { int width; }
attrdef @Layout(Options options) = @tag("layout", options);
struct Page @Layout({ .width = 80 }) { int lines; }

fn Type zero() <Type> => {};

macro bool @can_fail(#value) => $defined(#value!);

fn void main() => @pool()
{
	char offset = 1;
	Token token = offset + Token.TYPE;
	io::printfn("%s %s", token, @in($kindof(offset), POINTER, UNSIGNED_INT));
	io::printfn("%d %d", Page.tagof("layout").width, zero{Page.lines.typeid}());

	Maybe{int} maybe;
	io::printfn("%s %s", @can_fail(maybe.get()), @can_fail(offset));

	HashMap{String, int} counts;
	counts["a"] = 1;
	counts["a"] += 2;
	double pi = 3.14;
	io::printfn("%d %s", counts["a"]!!, pi == 3.14f);
	$if env::LINUX && env::X86_64:
		const CLOSE = 3;
		assert((isz)$$syscall(CLOSE, -1) == -9);
	$endif
}
