module std::core::builtin;
import std::io, libc;

alias PanicFn = fn void(String message, String file, String function, uint line);

<* What every failed check calls. A program may put its own function here. *>
PanicFn panic = &default_panic;

<* Reports the message, its place and the calls in progress, and ends the program. *>
fn void default_panic(String message, String file, String function, uint line)
{
	libc::fflush(null);
	libc::fprintf(libc::stderr(), "\nERROR: '%.*s', in %.*s (%.*s:%u)\n",
		(CInt)message.len, message.ptr, (CInt)function.len, function.ptr, (CInt)file.len, file.ptr, line);
	libc::fflush(null);
	$if $feature(BRAID):
		$$print_stack_trace(1);
	$endif
	// The fault handler would report the trap as a second error.
	libc::signal(libc::SIGILL, null);
	$$trap();
}

<* Prints the message and the calls in progress to standard error. *>
fn bool print_backtrace(String message, int backtraces_to_ignore, void* added_backtrace = null)
{
	libc::fflush(null);
	libc::fprintf(libc::stderr(), "\nERROR: '%.*s'\n", (CInt)message.len, message.ptr);
	$if $feature(BRAID):
		$$print_stack_trace(backtraces_to_ignore + 1);
	$endif
	return true;
}

<* Panics with a formatted message. It allocates nothing, since the allocator may be what failed. *>
fn void panicf(String fmt, String file, String function, uint line, args...)
{
	char[2048] buffer @noinit;
	panic(io::format_what_fits(&buffer, fmt, args), file, function, line);
}

<* Panics in every kind of build. *>
macro void abort(String string = "Unrecoverable error reached", ...) @format(0) @builtin @noreturn
{
	$if $vacount == 0:
		panic(string, $$FILE, $$FUNC, $$LINE);
	$else
		panicf(string, $$FILE, $$FUNC, $$LINE, $vasplat);
	$endif
	$$trap();
}

<* Panics in a safe build; any other build assumes that this is never reached. *>
macro void unreachable(String string = "Unreachable statement reached.", ...) @builtin @noreturn
{
	$if env::COMPILER_SAFE_MODE:
		$if $vacount == 0:
			panic(string, $$FILE, $$FUNC, $$LINE);
		$else
			panicf(string, $$FILE, $$FUNC, $$LINE, $vasplat);
		$endif
	$endif
	$$unreachable();
}

macro void unsupported(String string = "Unsupported function invoked") @builtin @noreturn
{
	panic(string, $$FILE, $$FUNC, $$LINE);
	$$trap();
}

<* An assertion that unsafe builds check too. *>
macro void always_assert(bool #value, String $fmt = "", ...) @builtin @format(1) @safemacro
{
	if (#value) return;
	$if $fmt == "":
		abort("Assertion '%s' failed.", $stringify(#value));
	$else
		abort($fmt, $vasplat);
	$endif
}

macro void breakpoint() @builtin => $$breakpoint();
