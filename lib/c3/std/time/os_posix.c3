<* The system's clocks, under `std::time`. *>
module std::time::os @if(env::POSIX);
import libc, std::time;

const CInt REALTIME_CLOCK @local = 0;
const CInt MONOTONIC_CLOCK @local = 1;

extern fn CInt clock_gettime(CInt clock, TimeSpec* reading) @local;

fn Time native_timestamp()
{
	TimeSpec reading;
	clock_gettime(REALTIME_CLOCK, &reading);
	return (Time)(reading.s * 1_000_000 + reading.ns / 1000);
}

fn Clock native_clock()
{
	TimeSpec reading;
	clock_gettime(MONOTONIC_CLOCK, &reading);
	return (Clock)(reading.s * 1_000_000_000 + reading.ns);
}

<* Returns whether the system knows the local time at that moment. *>
fn bool native_local_time(Time_t seconds, Tm* local) => libc::localtime_r(&seconds, local) != null;
