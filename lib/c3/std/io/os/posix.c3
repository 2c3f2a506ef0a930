module std::io::os @if(env::POSIX);
import std::io, libc;

const String HOME_VARIABLE = "HOME";

fn ZString? native_name(String name) @private => name.zstr_tcopy();

alias open_file @private = libc::fopen;
alias reopen_file @private = libc::freopen;
extern fn CInt remove_file(ZString path) @cname("unlink") @private;
extern fn CInt set_times(ZString path, Time_t[2]* times) @cname("utime") @private;
extern fn CInt change_directory(ZString path) @cname("chdir") @private;
extern fn CInt make_directory(ZString path, uint mode) @cname("mkdir") @private;
extern fn CInt remove_directory(ZString path) @cname("rmdir") @private;
extern fn ZString getcwd(char* buffer, usz size) @local;
extern fn void* opendir(ZString path) @local;
extern fn Dirent* readdir(void* directory) @local;
extern fn CInt closedir(void* directory) @local;

struct Dirent @local
{
	ulong inode;
	long offset;
	ushort size;
	char type;
	char[256] name;
}

<* How a FILE begins in both glibc and musl. *>
struct FileHead @local
{
	CInt flags;
	char* read_next;
	char* read_end;
}

<* Whether the next byte can be read without waiting. *>
fn bool has_buffered_input(CFile file) @inline => ((FileHead*)file).read_next < ((FileHead*)file).read_end;

fn void? native_stat(Stat* stat, String path) => @pool()
{
	return check(libc::stat(path.zstr_tcopy(), stat));
}

fn FileStatus? status_of(String path)
{
	Stat stat;
	native_stat(&stat, path)!;
	return { stat.st_mode, stat.st_size, stat.st_mtime };
}

<* In temporary memory. *>
fn String? current_directory()
{
	ZString path = getcwd(null, 0);
	if (!path) return last_fault()~;
	defer libc::free(path);
	return path.tcopy();
}

fn String temporary_directory()
{
	foreach (variable : (ZString[]){ "TMPDIR", "TMP", "TEMP", "TEMPDIR" })
	{
		if (ZString path = libc::getenv(variable)) return path.str_view();
	}
	return "/tmp";
}

<* All entries but `.` and `..`, in temporary memory. A link to a folder is no folder here. *>
fn DirectoryEntry[]? list_directory(String path)
{
	void* directory = opendir(path.zstr_tcopy());
	if (!directory) return (native_is_dir(path) ? io::CANNOT_READ_DIR : io::FILE_NOT_DIR)~;
	defer closedir(directory);
	DirectoryEntry[] entries;
	while (Dirent* found = readdir(directory))
	{
		String name = ((ZString)&found.name).str_view();
		if (name == "." || name == "..") continue;
		Stat stat = { .st_mode = (uint)found.type << 12 };
		if (!found.type) libc::lstat(string::tformat_zstr("%s/%s", path, name), &stat);
		uint type = stat.st_mode & libc::S_IFMT;
		entries = with_entry(entries, { name.tcopy(), type == libc::S_IFDIR, type == libc::S_IFLNK });
	}
	return entries;
}
