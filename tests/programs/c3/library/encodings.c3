import std::io, std::encoding;

fn void main() => @pool()
{
	foreach (String text : (String[]){ "", "b", "br", "bra", "brai", "braid", "braid\xff" })
	{
		String as_64 = base64::tencode(text);
		String as_32 = base32::tencode(text, base32::NO_PAD)!!;
		String as_hex = hex::tencode(text);
		bool returns = base64::tdecode(as_64)!! == text && base32::tdecode(as_32, base32::NO_PAD)!! == text
			&& hex::tdecode(as_hex.to_upper_tcopy())!! == text;
		io::printfn("[%s] [%s] [%s] %s", as_64, as_32, as_hex, returns);
	}
	io::printn(base64::tencode(x"fbff", alphabet: &base64::URL));
	io::printn(base32::tencode("b", alphabet: &base32::HEX)!!);
	io::printfn("%s %s %s",
		@catch(base64::tdecode("YQ=")), @catch(base64::tdecode("Y*Jj")), @catch(hex::tdecode("0g")));

	char[] cyrillic = codepage::encode(tmem, "Да, 5€ ∞", codepage::by_name("CP1251")!!, '?')!!;
	io::printfn("%h %s %s", cyrillic, codepage::decode(tmem, cyrillic, CP1251)!!, @catch(codepage::by_name("cp0")));

	ByteReader table = io::wrap_bytes("id;name\r\n1;one\n2;\n");
	CsvReader reader;
	reader.init(&table, ";");
	reader.skip_row();
	reader.@each_row(; String[] row)
	{
		io::printn(row);
	};
}
