module std::io::os @if(env::WIN32);
import std::io, libc;

const String HOME_VARIABLE = "USERPROFILE";

fn WString? native_name(String name) @private => name.to_temp_wstring();

alias open_file @private = libc::_wfopen;
alias reopen_file @private = libc::_wfreopen;
alias remove_file @private = libc::_wremove;
extern fn CInt set_times(WString path, Time_t[2]* times) @cname("_wutime64") @private;
extern fn CInt change_directory(WString path) @cname("_wchdir") @private;
extern fn CInt remove_directory(WString path) @cname("_wrmdir") @private;
extern fn CInt _wmkdir(WString path) @local;
extern fn WString _wgetcwd(Char16* buffer, CInt size) @local;
extern fn CInt _wstat64(WString path, Stat64* stat) @local;
extern fn iptr _wfindfirst64(WString pattern, FindData* data) @local;
extern fn CInt _wfindnext64(iptr search, FindData* data) @local;
extern fn CInt _findclose(iptr search) @local;

const uint DIRECTORY_ATTRIBUTE @local = 0x10;
const uint LINK_ATTRIBUTE @local = 0x400;

struct Stat64 @local
{
	uint device;
	ushort inode;
	ushort mode;
	short[3] links_and_owners;
	uint special_device;
	long size;
	Time_t accessed;
	Time_t modified;
	Time_t created;
}

struct FindData @local
{
	uint attributes;
	Time_t[3] times;
	long size;
	Char16[260] name;
}

fn CInt make_directory(WString path, uint mode) @private => _wmkdir(path);

<* Whether the next byte is known to be readable without waiting. *>
fn bool has_buffered_input(CFile file) @inline => false;

fn FileStatus? status_of(String path) => @pool()
{
	Stat64 stat;
	check(_wstat64(native_name(path), &stat))!;
	return { stat.mode, stat.size, stat.modified };
}

<* In temporary memory. *>
fn String? current_directory()
{
	WString path = _wgetcwd(null, 0);
	if (!path) return last_fault()~;
	defer libc::free(path);
	return string::tfrom_wstring(path);
}

fn String temporary_directory()
{
	ZString path = libc::getenv("TMP") ?: libc::getenv("TEMP");
	return path ? path.str_view() : `C:\Windows\Temp`;
}

<* All entries but `.` and `..`, in temporary memory. A link to a folder is no folder here. *>
fn DirectoryEntry[]? list_directory(String path)
{
	FindData found;
	iptr search = _wfindfirst64(native_name(path.tconcat(`\*`)), &found)!;
	if (search == -1) return (native_is_dir(path) ? io::CANNOT_READ_DIR : io::FILE_NOT_DIR)~;
	defer _findclose(search);
	DirectoryEntry[] entries;
	do
	{
		String name = string::tfrom_wstring((WString)&found.name)!;
		if (name == "." || name == "..") continue;
		bool is_link = found.attributes & LINK_ATTRIBUTE != 0;
		entries = with_entry(entries, { name, !is_link && found.attributes & DIRECTORY_ATTRIBUTE != 0, is_link });
	} while (!_wfindnext64(search, &found));
	return entries;
}
