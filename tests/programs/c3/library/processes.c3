// exit: 5
import std::io, std::os;

<* The program is its own child, so that it needs no other. *>
fn int child(String task)
{
	if (task != "echo") return task.to_int()!!;
	io::printfn("%s %s", io::treadline()!!.to_upper_tcopy(), env::tget_var("GREETING") ?? "unset");
	io::eprint("done");
	return 0;
}

fn int main(String[] args) => @pool()
{
	if (args.len > 2) io::printn(args[2]);
	if (args.len > 1) return child(args[1]);
	String self = env::executable_path()!!;

	env::set_var("GREETING", "hello");
	env::set_var("GREETING", "ignored", overwrite: false);
	foreach (options : (SpawnOptions[]){ INHERIT_ENV, STDERR_TO_STDOUT })
	{
		Process echo = process::spawn({ self, "echo" }, options)!!;
		defer echo.destroy();
		echo.write_stdin("quiet\n")!!;
		io::printfn("%d %s", echo.join()!!, echo.is_running()!!);
		File output = echo.stdout();
		while (try line = io::treadline(&output)) io::printn(line);
	}
	env::clear_var("GREETING");
	io::printn(@catch(env::tget_var("GREETING")));

	char[32] buffer;
	io::printfn("[%s]", process::run_capture_stdout(&buffer, { self, "0", `two "words\"` })!!);
	io::printn(process::run({ self, "3", "in order" }, INHERIT_STDIO)!!);
	io::printn(process::run({ self, "4", "dropped" })!!);
	io::printn(@catch(process::run({ self.tconcat("-is-not-there") })));

	Process waiting = process::spawn({ self, "echo" })!!;
	waiting.terminate()!!;
	io::printn(waiting.join()!!);
	waiting.destroy();
	os::exit(5);
}
