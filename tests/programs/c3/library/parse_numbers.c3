import std::io;

macro void @try_each(String[] texts; @parse(String text))
{
	foreach (text : texts) @parse(text);
	io::printn();
}

macro void @report(#result)
{
	if (catch excuse = #result)
	{
		io::printf("%s ", excuse.short_name());
		return;
	}
	io::printf("%s ", #result!!);
}

fn void main()
{
	@try_each({ "127", "128", "-128", "-129", "+7", " 7", "7 ", "", "-" }; String text) { @report(text.to_ichar()); };
	@try_each({ "0x1F", "0b101", "0o17", "017", "0x", "-1" }; String text) { @report(text.to_uint()); };
	@try_each({ "18446744073709551615", "18446744073709551616" }; String text) { @report(text.to_ulong()); };
	@try_each({ "-9223372036854775808", "9223372036854775808" }; String text) { @report(text.to_long()); };
	@try_each({ "-170141183460469231731687303715884105728" }; String text) { @report(text.to_int128()); };
	@try_each({ "ff", "fg" }; String text) { @report(text.to_int(16)); };
	@try_each({ "-.5", "3.", "1e3", "0x1p-1", ".", "1e", "x", "1e999" }; String text) { @report(text.to_double()); };
	io::printn("0.1".to_double()!! == 0.1 && "123456.789".to_double()!! == 123456.789 && "0.3".to_float()!! == 0.3f);
}
