<* Environment variables. *>
module std::os::env;
import std::io, libc;

<* A copy of the variable's value, or NOT_FOUND. *>
fn String? get_var(Allocator allocator, String name) => @pool()
{
	$if env::WIN32:
		WString value = _wgetenv(name.to_temp_wstring())!;
		return value ? string::from_wstring(allocator, value) : NOT_FOUND~;
	$else
		ZString value = libc::getenv(name.zstr_tcopy());
		return value ? value.copy(allocator) : NOT_FOUND~;
	$endif
}

fn String? tget_var(String name) => get_var(tmem, name);

<* Returns whether it succeeded. *>
fn bool set_var(String name, String value, bool overwrite = true) => @pool()
{
	if (!overwrite && @ok(tget_var(name))) return true;
	$if env::WIN32:
		return (_wputenv(string::tformat("%s=%s", name, value).to_temp_wstring()) ?? -1) == 0;
	$else
		return libc::setenv(name.zstr_tcopy(), value.zstr_tcopy(), 1) == 0;
	$endif
}

<* Returns whether it succeeded. *>
fn bool clear_var(String name) => @pool()
{
	$if env::WIN32:
		return set_var(name, "");
	$else
		return libc::unsetenv(name.zstr_tcopy()) == 0;
	$endif
}

fn String? get_home_dir(Allocator allocator) => get_var(allocator, env::WIN32 ? "USERPROFILE" : "HOME");

<* Where the user's programs keep their settings. *>
fn Path? get_config_dir(Allocator allocator) => @pool()
{
	if (try folder = tget_var(env::WIN32 ? "AppData" : "XDG_CONFIG_HOME")) return path::new(allocator, folder);
	return path::temp(get_home_dir(tmem)).append(allocator, ".config");
}

<* The file of the running program. The text stays valid. *>
fn String? executable_path()
{
	static String found;
	if (found.len) return found;
	$if env::WIN32:
		Char16[4096] buffer @noinit;
		uint len = module_file_name(null, &buffer, buffer.len);
		if (!len || len == buffer.len) return NOT_FOUND~;
		return found = string::from_utf16(&allocators::LIBC_ALLOCATOR, buffer[:len])!;
	$else
		char[4096] buffer @noinit;
		isz len = libc::readlink("/proc/self/exe", &buffer, buffer.len);
		if (len <= 0 || len == buffer.len) return NOT_FOUND~;
		return found = ((String)buffer[:len]).copy(&allocators::LIBC_ALLOCATOR);
	$endif
}

module std::os::env @if(env::WIN32) @private;

extern fn WString _wgetenv(WString name);
extern fn CInt _wputenv(WString assignment);
extern fn uint module_file_name(void* module_handle, Char16* buffer, uint size) @cname("GetModuleFileNameW");
