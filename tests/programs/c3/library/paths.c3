import std::io;

fn void describe(String text, PathEnv form)
{
	Path? path = path::temp(text, form);
	if (catch excuse = path)
	{
		io::printfn("%s: %s", text, excuse);
		return;
	}
	io::printfn("%s | %s | %s | %s | %s", path, path.dirname(), path.basename(), path.extension() ?? "-",
		path.is_absolute()!!);
}

fn void main() => @pool()
{
	foreach (text : (String[]){ "/usr//lib/./x.tar.gz", "a/../../b/", "a/..", "/", "/a/../.." }) describe(text, POSIX);
	foreach (text : (String[]){ `D:/x/../y.txt`, `D:y`, `\\host\share\z`, `a|b` }) describe(text, WIN32);
}
