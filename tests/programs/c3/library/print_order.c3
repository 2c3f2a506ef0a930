import std::io, libc;

fn void main()
{
	io::print("one ");
	libc::printf("two ");
	io::printf("%s ", "three");
	libc::puts("four");
	io::fprint(io::stdout(), 5)!!;
	libc::putchar(' ');
	io::printn("six");
}
