module std::os::process @if(env::WIN32) @private;
import libc;

alias ChildHandle @public = void*;

const CInt BINARY_AND_NOT_INHERITED = 0x8000 | 0x80;
const uint HANDLE_FLAG_INHERIT = 1;
const uint STARTF_USESTDHANDLES = 0x100;
const uint CREATE_UNICODE_ENVIRONMENT = 0x400;
const uint CREATE_NO_WINDOW = 0x08000000;
const uint WAIT_TIMEOUT = 0x102;

struct StartupInfo
{
	uint size;
	void*[3] names;
	uint[7] window;
	uint flags;
	ushort[2] show;
	void* reserved;
	void*[3] streams;
}

struct ProcessInformation
{
	void* process;
	void* thread;
	uint[2] ids;
}

extern fn CInt _pipe(Fd[2]* ends, CUInt size, CInt mode);
extern fn void* _get_osfhandle(Fd fd);
extern fn CInt set_handle_information(void* handle, uint mask, uint flags) @cname("SetHandleInformation");
extern fn CInt close_handle(void* handle) @cname("CloseHandle");
extern fn CInt terminate_process(void* process, uint status) @cname("TerminateProcess");
extern fn CInt get_exit_code(void* process, int* status) @cname("GetExitCodeProcess");
extern fn uint wait_for(void* handle, uint milliseconds) @cname("WaitForSingleObject");
extern fn CInt create_process(void* application, WString command_line, void* process_security, void* thread_security,
	CInt inherits, uint flags, void* environment, void* folder, StartupInfo* startup, ProcessInformation* result)
	@cname("CreateProcessW");

fn CInt make_pipe(Fd[2]* ends) => _pipe(ends, 65536, BINARY_AND_NOT_INHERITED);
fn bool kill_child(void* child) => terminate_process(child, libc::EXIT_FAILURE) != 0;

fn void forget_child(void* child)
{
	if (child) close_handle(child);
}

<* Backslashes are only special before a quote, and are doubled there. *>
fn void append_quoted(DString* line, String argument)
{
	if (argument.len && !@ok(argument.index_of_chars(" \t\n\v\""))) return line.append(argument);
	line.append_char('"');
	usz backslashes = 0;
	foreach (c : argument)
	{
		if (c == '"') line.append_repeat('\\', backslashes + 1);
		backslashes = c == '\\' ? backslashes + 1 : 0;
		line.append_char(c);
	}
	line.append_repeat('\\', backslashes);
	line.append_char('"');
}

<* A stream of -1 is inherited. *>
fn void*? start_child(String[] command_line, SpawnOptions options, String[] environment, Fd[3] streams)
{
	DString line;
	foreach (i, argument : command_line)
	{
		if (i) line.append_char(' ');
		append_quoted(&line, argument);
	}
	WString variables = string::tjoin(environment, "\0").tconcat("\0").to_temp_wstring()!;
	StartupInfo startup = { .size = StartupInfo.sizeof, .flags = STARTF_USESTDHANDLES };
	foreach (Fd target, fd : streams)
	{
		startup.streams[target] = _get_osfhandle(fd >= 0 ? fd : target);
		set_handle_information(startup.streams[target], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
	}
	uint flags = CREATE_UNICODE_ENVIRONMENT | (has(options, NO_WINDOW) ? CREATE_NO_WINDOW : 0);
	ProcessInformation started;
	if (!create_process(null, line.str_view().to_temp_wstring()!, null, null, 1, flags,
		has(options, INHERIT_ENV) ? null : (void*)variables, null, &startup, &started)) return FAILED_TO_START_PROCESS~;
	close_handle(started.thread);
	return started.process;
}

fn bool? has_ended(void* child, bool waits, int* exit_status)
{
	if (wait_for(child, waits ? uint.max : 0) == WAIT_TIMEOUT) return false;
	return get_exit_code(child, exit_status) ? true : PROCESS_JOIN_FAILED~;
}
