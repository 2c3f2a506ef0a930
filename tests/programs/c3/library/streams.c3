import std::io;

fn void main() => @pool()
{
	ByteWriter out;
	out.tinit();
	io::write_be_int(&out, 0x01020304)!!;
	io::write_le_short(&out, 0xfffe)!!;
	io::write_varint(&out, 300)!!;
	io::write_tiny_bytearray(&out, "ok")!!;
	io::printfn("%h", out.array_view());

	ByteReader in = io::wrap_bytes(out.array_view());
	uint varint;
	io::printf("%x %d ", io::read_be_uint(&in)!!, io::read_le_short(&in)!!);
	io::read_varint(&in, &varint)!!;
	io::printfn("%d %s %s", varint, (String)io::read_tiny_bytearray(&in, tmem)!!, @catch(in.read_byte()));

	ByteReader first = io::wrap_bytes("red;gre");
	ByteReader second = io::wrap_bytes("en;blue;cut off here");
	MultiReader both;
	LimitReader limited;
	TeeReader tee;
	DString seen;
	char[8] window;
	Scanner scanner;
	scanner.init(tee.init(limited.init(both.tinit(&first, &second), 18), &seen), &window);
	while (try word = scanner.scan(";")) io::printf("<%s>", (String)word);
	io::printfn(" %s %s", (String)scanner.flush(), seen);

	in.init("one\r\n\nthree");
	while (try line = io::treadline(&in)) io::printf("[%s]", line);
	io::printn();

	ByteBuffer queue;
	queue.tinit(4);
	BitWriter bits;
	bits.init(&queue);
	for (uint i = 0; i < 8; i++) bits.write_bits(i, 3)!!;
	BitReader reader;
	reader.init(&queue);
	while (try value = reader.read_bits(3)) io::print(value);
	io::printn();
}
