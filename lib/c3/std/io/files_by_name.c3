<* Opening, loading, saving and deleting files by name. *>
module std::io::file;
import std::io, std::time, libc;

<* The mode is one of C's: "r", "w" or "a", then perhaps "+" and "b". *>
fn File? open(String filename, String mode) => from_handle(os::native_fopen(filename, mode));
fn File? open_path(Path path, String mode) => open(path.str_view(), mode);
fn File from_handle(CFile file) => { file };

fn bool exists(String file) => os::native_file_or_dir_exists(file);
fn bool is_file(String path) => os::native_is_file(path);
fn bool is_dir(String path) => os::native_is_dir(path);
fn ulong? get_size(String path) => os::native_file_size(path);
fn void? delete(String filename) => os::native_remove(filename);

fn Time? last_modified(String filename) => (Time)(os::native_get_modified_time(filename) * 1_000_000);
fn void? set_modified_time(String path, Time_t time) => os::native_set_modified_time(path, time);

<* The whole file, in the buffer, or OVERFLOW if that is too small. *>
fn char[]? load_buffer(String filename, char[] buffer)
{
	File file = open(filename, "rb")!;
	defer (void)file.close();
	usz len = file.read(buffer)!;
	if (@ok(file.read_byte())) return io::OVERFLOW~;
	return buffer[:len];
}

<* The whole file, with a zero after its end. *>
fn char[]? load(Allocator allocator, String filename)
{
	File file = open(filename, "rb")!;
	defer (void)file.close();
	// The size is only a first guess: pipes have none, and files can grow.
	usz capacity = (usz)(get_size(filename) ?? 0) + 1;
	char* data = alloc::malloc_try(allocator, capacity)!;
	defer catch alloc::free(allocator, data);
	usz len = 0;
	while (true)
	{
		len += file.read(data[len:capacity - len])!;
		if (len < capacity) break;
		capacity = capacity * 2 + 4096;
		data = alloc::realloc_try(allocator, data, capacity)!;
	}
	data[len] = 0;
	return data[:len];
}

fn char[]? load_new(String filename, Allocator allocator = mem) => load(allocator, filename);
<* The whole file, in temporary memory. *>
fn char[]? load_temp(String filename) => load(tmem, filename);
fn char[]? load_path(Allocator allocator, Path path) => load(allocator, path.str_view());
fn char[]? load_path_temp(Path path) => load(tmem, path.str_view());

<* Creates the file, or replaces what it holds. *>
fn void? save(String filename, char[] data)
{
	File file = open(filename, "wb")!;
	defer catch (void)file.close();
	file.write(data)!;
	file.close()!;
}
