module std::time::os @if(env::WIN32);
import libc, std::time;

<* Windows counts tenths of microseconds from 1601. *>
const long MICROSECONDS_BEFORE_1970 @local = 11_644_473_600_000_000;

extern fn void read_system_time(long* ticks) @cname("GetSystemTimePreciseAsFileTime") @local;
extern fn CInt read_counter(ulong* ticks) @cname("QueryPerformanceCounter") @local;
extern fn CInt read_frequency(ulong* ticks_per_second) @cname("QueryPerformanceFrequency") @local;

fn Time native_timestamp()
{
	long ticks;
	read_system_time(&ticks);
	return (Time)(ticks / 10 - MICROSECONDS_BEFORE_1970);
}

fn Clock native_clock()
{
	ulong ticks;
	ulong rate;
	read_counter(&ticks);
	read_frequency(&rate);
	return (Clock)(ticks / rate * 1_000_000_000 + ticks % rate * 1_000_000_000 / rate);
}

<* Returns whether the system knows the local time at that moment. Here `localtime` has a buffer for each thread. *>
fn bool native_local_time(Time_t seconds, Tm* local)
{
	Tm* found = libc::localtime(&seconds);
	if (found) *local = *found;
	return found != null;
}
