// The spellings of releases before 0.7.11.
module std::os::process;

alias SubProcess = Process;

bitstruct SubProcessOptions : int
{
	bool combined_stdout_stderr;
	bool inherit_environment;
	bool read_async;
	bool no_window;
	bool search_user_path;
	bool inherit_stdio;
}

<* The bits are the same, but for `search_user_path`: the path is searched whether that is set or not. *>
fn SpawnOptions converted(SubProcessOptions options) @local
{
	options.search_user_path = false;
	return (SpawnOptions)(int)options;
}

fn Process? create(String[] command_line, SubProcessOptions options = {}, String[] environment = {})
{
	return spawn(command_line, converted(options), environment);
}

fn String? execute_stdout_to_buffer(char[] buffer, String[] command_line, SubProcessOptions options = {},
	String[] environment = {})
{
	return run_capture_stdout(buffer, command_line, converted(options), environment);
}

fn usz? Process.write_to_stdin(&self, char[] buffer) => self.write_stdin(buffer);
