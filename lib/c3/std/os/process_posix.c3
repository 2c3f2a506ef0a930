module std::os::process @if(env::POSIX) @private;
import libc;

alias ChildHandle @public = Pid_t;

const CInt O_CLOEXEC = 0o2000000;
const CInt WNOHANG = 1;

struct FileActions
{
	long[10] opaque;
}

extern ZString* environ;
extern fn CInt pipe2(Fd[2]* ends, CInt flags);
extern fn CInt posix_spawn_file_actions_init(FileActions* actions);
extern fn CInt posix_spawn_file_actions_destroy(FileActions* actions);
extern fn CInt posix_spawn_file_actions_adddup2(FileActions* actions, Fd from, Fd to);
extern fn CInt posix_spawn(Pid_t* pid, ZString file, FileActions* actions, void* attr, ZString* argv, ZString* envp);
extern fn CInt posix_spawnp(Pid_t* pid, ZString file, FileActions* actions, void* attr, ZString* argv, ZString* envp);
extern fn Pid_t waitpid(Pid_t pid, CInt* status, CInt options);
extern fn CInt kill(Pid_t pid, CInt signal);

fn CInt make_pipe(Fd[2]* ends) => pipe2(ends, O_CLOEXEC);
fn bool kill_child(Pid_t child) => kill(child, libc::SIGKILL) == 0;
fn void forget_child(Pid_t child) {}

fn ZString* null_terminated(String[] texts)
{
	ZString[] list = mem::temp_array(ZString, texts.len + 1);
	foreach (i, text : texts) list[i] = text.zstr_tcopy();
	return list.ptr;
}

<* A stream of -1 is inherited. *>
fn Pid_t? start_child(String[] command_line, SpawnOptions options, String[] environment, Fd[3] streams)
{
	FileActions actions;
	if (posix_spawn_file_actions_init(&actions)) return FAILED_TO_INITIALIZE_ACTIONS~;
	defer posix_spawn_file_actions_destroy(&actions);
	foreach (Fd target, fd : streams)
	{
		if (fd >= 0 && posix_spawn_file_actions_adddup2(&actions, fd, target)) return FAILED_TO_INITIALIZE_ACTIONS~;
	}
	ZString* arguments = null_terminated(command_line);
	ZString* variables = has(options, INHERIT_ENV) ? environ : null_terminated(environment);
	Pid_t child;
	CInt error = has(options, NO_PATH_SEARCH)
		? posix_spawn(&child, arguments[0], &actions, null, arguments, variables)
		: posix_spawnp(&child, arguments[0], &actions, null, arguments, variables);
	return error ? FAILED_TO_START_PROCESS~ : child;
}

<* A child that a signal has ended counts as having failed. *>
fn bool? has_ended(Pid_t child, bool waits, int* exit_status)
{
	CInt status;
	Pid_t result;
	do
	{
		result = waitpid(child, &status, waits ? 0 : WNOHANG);
	} while (result < 0 && libc::errno() == EINTR);
	if (result < 0) return PROCESS_JOIN_FAILED~;
	if (result) *exit_status = status & 0x7f ? libc::EXIT_FAILURE : (status >> 8) & 0xff;
	return result != 0;
}
