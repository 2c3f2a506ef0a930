<* Files and folders by name. What differs between systems is in the files beside this one. *>
module std::io::os;
import std::io, libc;

struct FileStatus
{
	uint mode;
	ulong size;
	Time_t modified;
}

<* The fault for what C has left in `errno`. *>
fn fault last_fault()
{
	switch (libc::errno())
	{
		case ENOENT: return io::FILE_NOT_FOUND;
		case EACCES:
		case EPERM: return io::NO_PERMISSION;
		case EEXIST: return io::ALREADY_EXISTS;
		case EISDIR: return io::FILE_IS_DIR;
		case ENOTDIR: return io::FILE_NOT_DIR;
		case ENOTEMPTY: return io::DIR_NOT_EMPTY;
		case ENAMETOOLONG: return io::NAME_TOO_LONG;
		case ELOOP: return io::SYMLINK_FAILED;
		case EROFS: return io::READ_ONLY;
		case ENOSPC: return io::OUT_OF_SPACE;
		case EMFILE:
		case ENFILE: return io::TOO_MANY_DESCRIPTORS;
		case EBADF: return io::FILE_NOT_VALID;
		case EBUSY: return io::BUSY;
		case EINTR: return io::INTERRUPTED;
		case EAGAIN: return io::WOULD_BLOCK;
		case EINVAL: return io::ILLEGAL_ARGUMENT;
		case ESPIPE: return io::FILE_IS_PIPE;
		case EFBIG:
		case EOVERFLOW: return io::OVERFLOW;
		case EIO: return io::INCOMPLETE_WRITE;
		default: return io::GENERAL_ERROR;
	}
}

fn fault last_seek_fault() => libc::errno() == EINVAL ? io::INVALID_POSITION : last_fault();

<* For the C functions that return zero when they succeed. *>
fn void? check(CInt status) @private
{
	if (status) return last_fault()~;
}

fn void*? native_fopen(String filename, String mode) => @pool()
{
	return open_file(native_name(filename), native_name(mode))! ?: last_fault()~;
}

fn void*? native_freopen(void* file, String filename, String mode) => @pool()
{
	return reopen_file(native_name(filename), native_name(mode), file)! ?: last_fault()~;
}

fn void? native_remove(String filename) => @pool()
{
	return check(remove_file(native_name(filename)));
}

fn bool native_file_or_dir_exists(String path) => @ok(status_of(path));
fn bool native_is_file(String path) => libc_S_ISTYPE(status_of(path).mode ?? 0, libc::S_IFREG);
fn bool native_is_dir(String path) => libc_S_ISTYPE(status_of(path).mode ?? 0, libc::S_IFDIR);
fn ulong? native_file_size(String path) => status_of(path).size;
fn Time_t? native_get_modified_time(String path) => status_of(path).modified;

fn void? native_set_modified_time(String filename, Time_t time) => @pool()
{
	Time_t[2] accessed_and_modified = { time, time };
	return check(set_times(native_name(filename), &accessed_and_modified));
}

fn void? native_chdir(String path) => @pool()
{
	return check(change_directory(native_name(path)));
}

<* Returns false if it was already there. *>
fn bool? native_mkdir(String path, bool is_private) => @pool()
{
	if (!make_directory(native_name(path)!, is_private ? 0o700 : 0o777)) return true;
	if (libc::errno() == EEXIST) return false;
	return (libc::errno() == ENOENT ? io::CANNOT_READ_DIR : last_fault())~;
}

<* Returns false if it was not there. *>
fn bool? native_rmdir(String path) => @pool()
{
	if (!remove_directory(native_name(path)!)) return true;
	return libc::errno() == ENOENT ? false : last_fault()~;
}

struct DirectoryEntry
{
	String name;
	bool is_dir;
	bool is_link;
}

<* The capacity is the next power of two, so it need not be kept. *>
fn DirectoryEntry[] with_entry(DirectoryEntry[] entries, DirectoryEntry entry) @private
{
	DirectoryEntry* all = entries.ptr;
	usz count = entries.len;
	if (count & (count - 1) == 0) all = trealloc(all, (count * 2 ?: 1) * DirectoryEntry.sizeof);
	all[count] = entry;
	return all[:count + 1];
}
