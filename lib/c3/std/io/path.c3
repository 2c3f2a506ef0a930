<* Paths in the POSIX or the Windows form, on any system. This file only works on their text. *>
module std::io::path;
import std::io;

faultdef INVALID_PATH, NO_PARENT;

enum PathEnv { WIN32, POSIX }

const PathEnv DEFAULT_ENV = env::WIN32 ? PathEnv.WIN32 : PathEnv.POSIX;
const char PREFERRED_SEPARATOR_WIN32 = '\\';
const char PREFERRED_SEPARATOR_POSIX = '/';
const char PREFERRED_SEPARATOR = env::WIN32 ? PREFERRED_SEPARATOR_WIN32 : PREFERRED_SEPARATOR_POSIX;

alias Path = PathImp;

<* A normalized path. It owns its text if it has an allocator. *>
struct PathImp (Printable)
{
	String path_string;
	PathEnv env;
	Allocator allocator;
}

fn bool is_posix_separator(char c) => c == '/';
fn bool is_win32_separator(char c) => c == '/' || c == '\\';
fn bool is_separator(char c, PathEnv path_env = DEFAULT_ENV) => c == '/' || (c == '\\' && path_env == WIN32);
fn bool is_reserved_win32_path_char(char c) => c < ' ' || string::char_in_set(c, `<>:"/\|?*`);

fn bool is_reserved_path_char(char c, PathEnv path_env = DEFAULT_ENV)
{
	return path_env == WIN32 ? is_reserved_win32_path_char(c) : c == 0 || c == '/';
}

macro bool @is_pathlike(#path) @const => $typeof(#path) == String || $typeof(#path) == Path;

fn Path? new(Allocator allocator, String path, PathEnv path_env = DEFAULT_ENV)
{
	return adopt(allocator, path.copy(allocator), path_env);
}

fn Path? adopt(Allocator allocator, String text, PathEnv path_env) @local
{
	defer catch alloc::free(allocator, text.ptr);
	String normal = normalize(text, path_env)!;
	return { normal, path_env, allocator };
}

<* As `new`, in temporary memory. *>
fn Path? temp(String path, PathEnv path_env = DEFAULT_ENV) => new(tmem, path, path_env);
fn Path? for_windows(Allocator allocator, String path) => new(allocator, path, WIN32);
fn Path? for_posix(Allocator allocator, String path) => new(allocator, path, POSIX);
fn Path? String.to_path(self, Allocator allocator) => new(allocator, self);
fn Path? String.to_tpath(self) => new(tmem, self);

fn Path? from_wstring(Allocator allocator, WString path)
{
	return adopt(allocator, string::from_wstring(allocator, path), DEFAULT_ENV);
}

fn Path? from_win32_wstring(Allocator allocator, WString path) => from_wstring(allocator, path);

fn void Path.free(self)
{
	if (self.allocator) alloc::free(self.allocator, self.path_string.ptr);
}

fn String Path.str_view(self) @inline => self.path_string;
fn ZString Path.as_zstr(self) @deprecated("Use str_view().zstr_tcopy()") => (ZString)self.path_string.ptr;
fn usz? Path.to_format(&self, Formatter* formatter) @dynamic => formatter.print(self.path_string);
fn bool Path.equals(self, Path p2) @operator(==) => self.env == p2.env && self.path_string == p2.path_string;
fn bool Path.has_suffix(self, String str) => self.path_string.ends_with(str);

<* A new path, with `filename` below this one. *>
fn Path? Path.append(self, Allocator allocator, String filename)
{
	String text = self.path_string;
	String separator = !text.len || is_separator(text[^1], self.env) ? "" : "/";
	return adopt(allocator, string::join(allocator, { text, filename }, separator), self.env);
}

fn Path? Path.tappend(self, String filename) => self.append(tmem, filename);

<* The length of `C:` or `\\server\share` at the start of a Windows path. *>
fn usz? volume_length(String path, PathEnv path_env) @local
{
	if (path_env != WIN32 || path.len < 2) return 0;
	if (path[0].is_alpha() && path[1] == ':') return 2;
	if (!path.starts_with(`\\`)) return 0;
	usz share = 2;
	while (share < path.len && !is_win32_separator(path[share])) share++;
	usz end = ++share;
	while (end < path.len && !is_win32_separator(path[end])) end++;
	return end > share ? end : INVALID_PATH~;
}

<* The drive or share of a Windows path. Otherwise it is empty. *>
fn String Path.volume_name(self) => self.path_string[:volume_length(self.path_string, self.env) ?? 0];

<* The length of the volume name and of the separator after it, if there is one. *>
fn usz root_length(Path path) @local
{
	usz len = path.volume_name().len;
	return len < path.path_string.len && is_separator(path.path_string[len], path.env) ? len + 1 : len;
}

fn usz basename_start(Path path) @local
{
	usz root = root_length(path);
	usz start = path.path_string.len;
	while (start > root && !is_separator(path.path_string[start - 1], path.env)) start--;
	return start;
}

fn bool? Path.is_absolute(self)
{
	usz volume = self.volume_name().len;
	return volume > 2 || root_length(self) > volume;
}

<* The last part, with its extension. *>
fn String Path.basename(self)
{
	usz start = basename_start(self);
	return self.path_string[start:self.path_string.len - start];
}

<* All but the last part, or "." if there is nothing else. *>
fn String Path.dirname(self)
{
	usz start = basename_start(self);
	if (!start) return ".";
	if (start > root_length(self)) return self.path_string[:start - 1];
	return self.volume_name().len > 2 ? self.volume_name() : self.path_string[:start];
}

<* The folder that holds this path, which points into it. *>
fn Path? Path.parent(self)
{
	usz start = basename_start(self);
	usz root = root_length(self);
	if (start == self.path_string.len || start == self.volume_name().len) return NO_PARENT~;
	return { .path_string = self.path_string[:start > root ? start - 1 : start], .env = self.env };
}

<* The first name with the separator before it, or only the separator if there is a volume name. *>
fn String Path.root_directory(self)
{
	String text = self.path_string;
	usz start = self.volume_name().len;
	usz end = root_length(self);
	if (start && end > start) return text[start:1];
	while (end < text.len && !is_separator(text[end], self.env)) end++;
	return text[start:end - start];
}

<* What follows the last dot of the name, or NOT_FOUND. A name like `.profile` has an empty extension. *>
fn String? Path.extension(self)
{
	String name = self.basename();
	usz dot = name.rindex_of_char('.')!;
	return dot ? name[dot + 1:name.len - dot - 1] : "";
}

<* `extension` is given without its dot. *>
fn bool Path.has_extension(self, String extension)
{
	String name = self.basename();
	return name.len > extension.len && name[^(extension.len + 1)] == '.' && name.ends_with(extension);
}

fn bool? String.is_absolute_path(self) => @pool()
{
	return temp(self).is_absolute();
}

fn String? String.file_basename(self, Allocator allocator) => @pool()
{
	return temp(self).basename().copy(allocator);
}

fn String? String.path_dirname(self, Allocator allocator) => @pool()
{
	return temp(self).dirname().copy(allocator);
}

fn String? String.file_tbasename(self) => self.file_basename(tmem);
fn String? String.path_tdirname(self) => self.path_dirname(tmem);

<* Removes `.`, `..` and needless separators, in place. Going above the root gives INVALID_PATH. *>
fn String? normalize(String path_str, PathEnv path_env = DEFAULT_ENV)
{
	if (!path_str.len) return path_str;
	char separator = path_env == WIN32 ? '\\' : '/';
	usz root = volume_length(path_str, path_env)!;
	foreach (&c : path_str[:root])
	{
		if (*c == '/') *c = separator;
	}
	bool is_rooted = root < path_str.len && is_separator(path_str[root], path_env);
	if (is_rooted) path_str[root++] = separator;
	usz len = root;
	// Everything up to here is the root or `..`, which no later `..` removes.
	usz fixed = root;
	for (usz start = root, usz end = root; start < path_str.len; start = ++end)
	{
		for (; end < path_str.len && !is_separator(path_str[end], path_env); end++)
		{
			if (is_reserved_path_char(path_str[end], path_env)) return INVALID_PATH~;
		}
		String name = path_str[start:end - start];
		if (name == "" || name == ".") continue;
		bool goes_up = name == "..";
		if (goes_up && len > fixed)
		{
			len--;
			while (len > fixed && path_str[len] != separator) len--;
			continue;
		}
		if (goes_up && is_rooted) return INVALID_PATH~;
		if (len > root) path_str[len++] = separator;
		mem::move(path_str.ptr + len, name.ptr, name.len);
		len += name.len;
		if (goes_up) fixed = len;
	}
	if (!len) path_str[len++] = '.';
	if (len < path_str.len) path_str[len] = 0;
	return path_str[:len];
}
