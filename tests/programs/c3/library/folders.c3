import std::io;

fn bool? count_entry(Path path, bool is_dir, void* counts)
{
	((int*)counts)[(int)is_dir]++;
	return false;
}

fn void main() => @pool()
{
	Path root = path::temp("folders-scratch")!!;
	Path deep = root.tappend("a/b")!!;
	io::printfn("%s %s", @ok(path::mkdir(deep)), path::mkdir(deep, recursive: true)!!);
	io::printn(path::mkdir(deep)!!);
	for (int i = 0; i < 20; i++) file::save(deep.tappend(string::tformat("%d.txt", i))!!.str_view(), "text")!!;

	int[2] counts;
	root.walk(&count_entry, &counts)!!;
	io::printfn("%s %d %s", counts, path::ls(tmem, deep)!!.len(), path::ls(tmem, root)!!);

	String name = deep.tappend("7.txt")!!.str_view();
	file::set_modified_time(name, 1_000_000)!!;
	io::printfn("%s %d %d", (String)file::load_temp(name)!!, file::get_size(name)!!, (long)file::last_modified(name)!!);
	io::printn(@catch(path::rmdir(root)));
	path::rmtree(root)!!;
	io::printn(path::exists(root));
}
