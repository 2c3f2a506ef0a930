// What a path names in the file system.
module std::io::path;
import std::io, std::collections::list, libc;

alias PathList = List{Path};
alias PathWalker = fn bool?(Path, bool is_dir, void*);
alias TraverseCallback = fn bool?(Path, bool is_dir, any data);

enum MkdirPermissions { NORMAL, USER_ONLY, USER_AND_ADMIN }

fn bool exists(Path path) => os::native_file_or_dir_exists(path.path_string);
fn bool is_dir(Path path) => os::native_is_dir(path.path_string);
fn bool is_file(Path path) => os::native_is_file(path.path_string);
fn ulong? file_size(Path path) => os::native_file_size(path.path_string);
fn void? delete(Path path) => os::native_remove(path.path_string);

fn Path? cwd(Allocator allocator) => @pool()
{
	return new(allocator, os::current_directory());
}

fn Path? tcwd() => cwd(tmem);

fn Path? Path.absolute(self, Allocator allocator) => @pool()
{
	if (self.is_absolute()!) return new(allocator, self.path_string, self.env);
	return tcwd().append(allocator, self.path_string);
}

fn Path? String.to_absolute_path(self, Allocator allocator) => @pool()
{
	return temp(self).absolute(allocator);
}

fn Path? temp_directory(Allocator allocator) => new(allocator, os::temporary_directory());

fn Path? home_directory(Allocator allocator)
{
	ZString home = libc::getenv((ZString)os::HOME_VARIABLE);
	return home ? new(allocator, home.str_view()) : io::PATH_COULD_NOT_BE_FOUND~;
}

fn Path? in_home(Allocator allocator, String name) @local => @pool()
{
	return home_directory(tmem).append(allocator, name);
}

fn Path? desktop_directory(Allocator allocator) => in_home(allocator, "Desktop");
fn Path? documents_directory(Allocator allocator) => in_home(allocator, "Documents");
fn Path? downloads_directory(Allocator allocator) => in_home(allocator, "Downloads");
fn Path? music_directory(Allocator allocator) => in_home(allocator, "Music");
fn Path? pictures_directory(Allocator allocator) => in_home(allocator, "Pictures");
fn Path? public_share_directory(Allocator allocator) => in_home(allocator, "Public");
fn Path? saved_games_directory(Allocator allocator) => in_home(allocator, "Saved Games");
fn Path? screenshots_directory(Allocator allocator) => in_home(allocator, "Pictures/Screenshots");
fn Path? templates_directory(Allocator allocator) => in_home(allocator, "Templates");
fn Path? videos_directory(Allocator allocator) => in_home(allocator, "Videos");

macro String text_of(path) @private
{
	$if $typeof(path) == Path:
		return path.path_string;
	$else
		return path;
	$endif
}

<* Takes a Path or a String, as `mkdir` and `rmdir` do. *>
macro void? chdir(path) => os::native_chdir(text_of(path));

<* Returns false if the folder was already there. If `recursive` is set, missing parents are made too. *>
macro bool? mkdir(path, bool recursive = false, MkdirPermissions permissions = NORMAL)
{
	return make_directories(text_of(path), recursive, permissions != NORMAL);
}

<* Removes an empty folder, and returns false if it was not there. *>
macro bool? rmdir(path) => os::native_rmdir(text_of(path));

fn bool? make_directories(String path, bool recursive, bool is_private) @private => @pool()
{
	if (!path.len) return INVALID_PATH~;
	if (os::native_is_dir(path)) return false;
	if (os::native_file_or_dir_exists(path)) return io::FILE_NOT_DIR~;
	Path? parent = temp(path).parent();
	if (try parent && recursive) make_directories(parent.path_string, true, is_private)!;
	return os::native_mkdir(path, is_private);
}

<* Removes a folder and all that is in it. Links are removed, never followed. *>
fn void? rmtree(Path path) => @pool()
{
	if (!path.path_string.len) return INVALID_PATH~;
	foreach (entry : os::list_directory(path.path_string)!)
	{
		Path inner = path.tappend(entry.name)!;
		if (entry.is_dir)
		{
			rmtree(inner)!;
			continue;
		}
		delete(inner)!;
	}
	rmdir(path)!;
}

<* The names in a folder. *>
fn PathList? ls(Allocator allocator, Path dir, bool no_dirs = false, bool no_symlinks = false,
	String mask = "") => @pool()
{
	DirectoryEntry[] entries = os::list_directory(dir.path_string.len ? dir.path_string : ".")!;
	PathList names;
	names.init(allocator);
	foreach (entry : entries)
	{
		if ((no_dirs && entry.is_dir) || (no_symlinks && entry.is_link)) continue;
		names.push({ entry.name.copy(allocator), DEFAULT_ENV, allocator });
	}
	return names;
}

<* Calls `w` with the absolute path of everything below this folder, until it returns true. Returns whether it did. *>
fn bool? Path.walk(self, PathWalker w, void* data) => @pool()
{
	Path folder = self.absolute(tmem)!;
	foreach (entry : os::list_directory(folder.path_string)!)
	{
		Path inner = folder.tappend(entry.name)!;
		if (w(inner, is_dir(inner), data)! || (entry.is_dir && inner.walk(w, data)!)) return true;
	}
	return false;
}

struct Traversal @local
{
	TraverseCallback callback;
	any data;
}

<* Like `walk`, with an `any` as the data. *>
fn bool? traverse(Path path, TraverseCallback callback, any data)
{
	return path.walk(&continue_traversal, &&(Traversal){ callback, data });
}

fn bool? continue_traversal(Path path, bool is_dir, void* data) @local
{
	Traversal* traversal = data;
	return traversal.callback(path, is_dir, traversal.data);
}
