import std::io;

macro void @each_pair(list; @body(left, right))
{
	for (usz i = 1; i < list.len; i++) @body(list[i - 1], list[i]);
}

macro void @scoped(String name; @body)
{
	io::printfn("enter %s", name);
	defer io::printfn("leave %s", name);
	@body();
}

macro widest(bool flag)
{
	if (flag) return (char)1;
	return 2L;
}

macro long fibonacci(long $n)
{
	$if $n < 2:
		return $n;
	$else
		return fibonacci($n - 1) + fibonacci($n - 2);
	$endif
}

macro String joined(...)
{
	var $text = "";
	$for var $i = 0; $i < $vacount; $i++:
		$text = $text +++ $stringify($vaexpr[$i]) +++ ";";
	$endfor
	return $text;
}

macro greet(String who = ...) => $defined(who) ??? who : "nobody";

macro void @swap_fields(#record, $first, $second)
{
	var kept = #record.$first;
	#record.$first = #record.$second;
	#record.$second = kept;
}

struct Pair { int a, b; }

fn int first_gap(int[] values) => @scoped("search")
{
	@each_pair(values; left, right)
	{
		if (right - left > 1) return left;
	};
	return -1;
}

fn void main()
{
	io::printn(first_gap({ 1, 2, 5, 6 }));
	io::printfn("%s %d", $typeof(widest(true)).nameof, widest(true));
	int[fibonacci(6)] sized;
	io::printfn("%d %s", sized.len, joined(1 + 2, sized[0]));
	io::printfn("%s %s", greet(), greet("you"));
	Pair pair = { 1, 2 };
	@swap_fields(pair, "a", "b");
	io::printfn("%d %d", pair.a, pair.b);
	$foreach $index, $word : { "x", "y" }:
		defer io::printfn("%d %s", $index, $word);
	$endforeach
}
