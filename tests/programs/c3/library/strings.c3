import std::io;

fn void main() => @pool()
{
	String text = "  one, two,, three \n";
	io::printfn("[%s] [%s] [%s]", text.trim(), text.trim_left(" o").trim_right(), text.trim_charset());
	io::printfn("%d %d %d", text.index_of("t")!!, text.rindex_of(", ")!!, text.count(","));
	io::printfn("%s %s %s", @catch(text.index_of("four")), text.contains("two"), "ab".ends_with("cab"));
	io::printfn("%s %s %s", "a,b,,c".tsplit(","), "a,b,,c".tsplit(",", 2), "a,b,,c,".tsplit(",", skip_empty: true));
	io::printfn("%s %s", "aaa".treplace("a", "bb"), "a--b--".treplace("--", ""));
	io::printfn("%s %s", string::join(tmem, { "x", "y", "z" }, "+"), "prefix.c3".strip("pre").strip_end(".c3"));
	io::printfn("%s %s", "parseXMLFile2Go".pascal_to_snake_copy(tmem), "two_words".snake_to_pascal_copy(tmem));

	DString many;
	for (int i = 0; i < 200; i++) many.appendf("%d;", i);
	String[] numbers = many.str_view().tsplit(";");
	io::printfn("%d %s [%s]", numbers.len, numbers[199], numbers[200]);

	Splitter words = " a  b ".tokenize(" ");
	while (try word = words.next()) io::printf("<%s>", word);
	words = "a::b:".tokenize_all(":");
	while (try word = words.next()) io::printf("<%s>", word);
	io::printn();

	String escaped = "tab\t\"q\"\x02".tescape();
	io::printfn("%s %d %s", escaped, escaped.tunescape()!!.len, @catch(`"\u12"`.tunescape()));

	String wide = "añ€𝄞";
	io::printfn("%d %s %s", wide.utf8_codepoints(), wide.to_temp_utf16()!!, wide.to_temp_utf32()!!);
	io::printfn("%s %s", string::tfrom_utf16(wide.to_temp_utf16()!!)!!, @catch("\xc3(".to_temp_utf32()));
}
