// `absolute` is declared on the alias `Path`, in a library file that nothing else here loads.
import std::io;

fn void main()
{
	Path root = path::for_posix(mem, "/usr/..")!!;
	io::printn(root.absolute(mem)!!.str_view());
}
