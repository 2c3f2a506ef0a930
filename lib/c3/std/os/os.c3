<* Ending the program, and counting processors. *>
module std::os;
import libc;

<* Ends the program after running its finalizers. *>
fn void exit(int result) @noreturn
{
	libc::exit(result);
	$$unreachable();
}

<* Ends the program at once, though not before what it has printed is out. *>
fn void fastexit(int result) @noreturn
{
	libc::fflush(libc::stdout());
	libc::_exit(result);
	$$unreachable();
}

extern fn uint active_processors(ushort group) @cname("GetActiveProcessorCount") @local @if(env::WIN32);

const ushort ALL_PROCESSOR_GROUPS @local = 0xffff;

fn uint num_cpu()
{
	$if env::WIN32:
		return active_processors(ALL_PROCESSOR_GROUPS);
	$else
		return libc::get_nprocs_conf();
	$endif
}
