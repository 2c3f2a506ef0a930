<* Other programs, started from this one. *>
module std::os::process;
import std::io, libc;

faultdef FAILED_TO_CREATE_PIPE, FAILED_TO_OPEN_STDIN, FAILED_TO_OPEN_STDOUT, FAILED_TO_OPEN_STDERR,
	FAILED_TO_START_PROCESS, FAILED_TO_INITIALIZE_ACTIONS, PROCESS_JOIN_FAILED, PROCESS_TERMINATION_FAILED, READ_FAILED;

constdef SpawnOptions
{
	STDERR_TO_STDOUT = 1 << 0,
	INHERIT_ENV = 1 << 1,
	ASYNC_OUTPUT = 1 << 2,
	NO_WINDOW = 1 << 3,
	NO_PATH_SEARCH = 1 << 4,
	INHERIT_STDIO = 1 << 5,
}

<* The files are this program's ends of the pipes, and null if the child has inherited the standard streams. *>
struct Process
{
	CFile stdin_file;
	CFile stdout_file;
	CFile stderr_file;
	ChildHandle child;
	int return_status;
	bool is_alive;
}

macro bool has(SpawnOptions options, SpawnOptions option) @private => (int)options & (int)option != 0;

<*
 Starts a program. Its variables are the `NAME=value` texts of `environment`, or this program's with INHERIT_ENV.
 @require command_line.len > 0 : "There is no program to start"
*>
fn Process? spawn(String[] command_line, SpawnOptions options = {}, String[] environment = {}) => @pool()
{
	Process process;
	defer catch process.destroy();
	Fd[3] child_ends = { -1, -1, -1 };
	defer foreach (fd : child_ends) if (fd >= 0) libc::close(fd);
	if (has(options, INHERIT_STDIO))
	{
		libc::fflush(libc::stdout());
	}
	else
	{
		process.stdin_file = open_pipe(&child_ends[0], true)!;
		process.stdout_file = open_pipe(&child_ends[1], false)!;
		if (!has(options, STDERR_TO_STDOUT)) process.stderr_file = open_pipe(&child_ends[2], false)!;
	}
	Fd[3] streams = child_ends;
	if (has(options, STDERR_TO_STDOUT)) streams[2] = streams[1] >= 0 ? streams[1] : libc::STDOUT_FD;
	process.child = start_child(command_line, options, environment, streams)!;
	process.is_alive = true;
	return process;
}

fn CFile? open_pipe(Fd* child_end, bool child_reads) @local
{
	Fd[2] ends;
	if (make_pipe(&ends)) return FAILED_TO_CREATE_PIPE~;
	*child_end = ends[child_reads ? 0 : 1];
	Fd own_end = ends[child_reads ? 1 : 0];
	if (CFile file = libc::fdopen(own_end, child_reads ? "wb" : "rb")) return file;
	libc::close(own_end);
	return FAILED_TO_CREATE_PIPE~;
}

<* Runs a program to its end, and returns its exit status. Its output is dropped unless it inherits the streams. *>
fn int? run(String[] command_line, SpawnOptions options = {}, String[] environment = {})
{
	if (!has(options, INHERIT_STDIO)) options |= STDERR_TO_STDOUT;
	Process process = spawn(command_line, options, environment)!;
	defer process.destroy();
	read_to_end(&process, {});
	return process.join();
}

<* Runs a program to its end, and returns as much of its output as fits, without the last line end. *>
fn String? run_capture_stdout(char[] buffer, String[] command_line, SpawnOptions options = {},
	String[] environment = {})
{
	Process process = spawn(command_line, options, environment)!;
	defer process.destroy();
	usz len = read_to_end(&process, buffer);
	process.join()!;
	return ((String)buffer[:len]).strip_end("\n").strip_end("\r");
}

<* Keeps what fits. The rest is read too, since the child could not finish if its pipe filled up. *>
fn usz read_to_end(Process* process, char[] buffer) @local
{
	close_file(&process.stdin_file);
	if (!process.stdout_file) return 0;
	usz len = libc::fread(buffer.ptr, 1, buffer.len, process.stdout_file);
	while (libc::fgetc(process.stdout_file) != libc::EOF);
	return len;
}

fn void close_file(CFile* file) @local
{
	if (*file) libc::fclose(*file);
	*file = null;
}

fn File Process.stdout(&self) => file::from_handle(self.stdout_file);
fn File Process.stderr(&self) => file::from_handle(self.stderr_file);

<* Closes the child's input, waits for its end, and returns its exit status. *>
fn CInt? Process.join(&self)
{
	close_file(&self.stdin_file);
	if (self.is_alive) self.is_alive = !has_ended(self.child, true, &self.return_status)!;
	return self.return_status;
}

fn bool? Process.is_running(&self)
{
	if (self.is_alive) self.is_alive = !has_ended(self.child, false, &self.return_status)!;
	return self.is_alive;
}

fn void? Process.terminate(&self)
{
	if (self.is_alive && !kill_child(self.child)) return PROCESS_TERMINATION_FAILED~;
}

<* Closes the pipes. It does not end the child. *>
fn bool Process.destroy(&self)
{
	close_file(&self.stdin_file);
	close_file(&self.stdout_file);
	close_file(&self.stderr_file);
	forget_child(self.child);
	self.child = {};
	self.is_alive = false;
	return true;
}

<* Waits for some output, and returns its size, which is zero at the end. *>
fn usz? Process.read_stdout(&self, char* buffer, usz size) => read_pipe(self.stdout_file, buffer, size);
fn usz? Process.read_stderr(&self, char* buffer, usz size) => read_pipe(self.stderr_file, buffer, size);

fn usz? read_pipe(CFile file, char* buffer, usz size) @local
{
	if (!file) return 0;
	isz count = libc::read(libc::fileno(file), buffer, size);
	return count < 0 ? READ_FAILED~ : (usz)count;
}

fn usz? Process.write_stdin(&self, char[] buffer)
{
	if (!self.stdin_file) return FAILED_TO_OPEN_STDIN~;
	File input = file::from_handle(self.stdin_file);
	input.write(buffer)!;
	input.flush()!;
	return buffer.len;
}
