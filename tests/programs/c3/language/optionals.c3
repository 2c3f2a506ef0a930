import std::io;

faultdef EMPTY, NEGATIVE;

fn int? half(int n)
{
	if (n < 0) return NEGATIVE~;
	return n == 0 ? EMPTY~ : n / 2;
}

fn int noisy(int n)
{
	io::printfn("noisy %d", n);
	return n;
}

fn int add(int a, int b) => a + b;

fn int? logged(int n)
{
	defer try io::printn("succeeded");
	defer (catch reason) io::printfn("failed: %s", reason);
	defer io::printn("either way");
	return half(n)! + 1;
}

macro guarded(n)
{
	defer catch io::printn("macro failed");
	return half(n);
}

int? global = EMPTY~;

fn void main()
{
	// A fault skips the rest of its expression.
	io::printn(add(half(-1), noisy(1)) ?? -1);
	io::printn(add(noisy(2), half(8)) ?? -1);
	io::printn(half(0) ?? half(-1) ?? 7);
	(void)logged(4);
	(void)logged(0);
	io::printn(guarded(-3) ?? guarded(6)!!);

	int? value = half(10);
	value += 1;
	if (try value && try other = half(value) && other > 2) io::printfn("%d %d", value, other);
	value = half(-1);
	value++;
	if (catch reason = half(2), value) io::printn(reason);
	value = 3;
	if (catch value) return;
	io::printn(value * 2);

	io::printn(@catch(global));
	global = 5;
	int n = 20;
	while (try next = half(n)) n = next;
	io::printfn("%d %d", global!!, n);
}
