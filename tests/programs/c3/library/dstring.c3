import std::io;

fn void main()
{
	DString text = dstring::new(mem, "middle");
	defer text.free();
	text.insert_at(0, "<< ");
	text.append(' ');
	text.append_char32(0x2192);
	text.append_repeat('>', 2);
	text.replace("dd", "-");
	text.delete_range(0, 1);
	text[1] = 'M';
	io::printfn("[%s] %d %d", text, text.len(), text.zstr_view().len());

	// Its own bytes move while they are being appended.
	text.chop(4);
	for (int i = 0; i < 10; i++) text.append(text.str_view());
	io::printfn("%d %d", text.len(), text.str_view().count(" Mi-"));

	DString empty;
	io::printfn("%d [%s] %s", empty.len(), empty.str_view(), empty.equals(dstring::temp()));
	io::printfn("%s %s", dstring::temp("ab").less(dstring::temp("ac")), dstring::temp("ab").less(dstring::temp("b")));
}
