<* Threads, mutexes and condition variables. *>
module std::thread;
import libc, std::time;

alias ThreadFn = fn int(void* arg);
alias OnceFn = fn void();

faultdef INIT_FAILED, LOCK_TIMEOUT, WAIT_TIMEOUT, THREAD_NOT_FOUND, INTERRUPTED, CHANNEL_CLOSED, THREAD_QUEUE_FULL;

// Nothing returns these any more; programs for earlier 0.7 releases still name them.
faultdef DETACH_FAILED, UNLOCK_FAILED, DESTROY_FAILED, SIGNAL_FAILED, JOIN_FAILED, LOCK_FAILED, WAIT_FAILED;

typedef Thread = inline NativeThread;

struct ThreadStart @local
{
	ThreadFn function;
	void* argument;
}

<* What a new thread runs. *>
fn uptr run_thread(void* start) @local
{
	ThreadStart copy = *(ThreadStart*)start;
	libc::free(start);
	defer allocators::destroy_temp_allocators();
	return (uint)copy.function(copy.argument);
}

<* @return? INIT_FAILED *>
fn void? Thread.create(&thread, ThreadFn thread_fn, void* arg)
{
	ThreadStart* start = libc::malloc(ThreadStart.sizeof);
	if (!start) return INIT_FAILED~;
	*start = { thread_fn, arg };
	if (os::start((NativeThread*)thread, &run_thread, start)) return;
	libc::free(start);
	return INIT_FAILED~;
}

<* Waits for the thread to end, and returns its function's result. *>
fn int? Thread.join(thread) @maydiscard
{
	int result;
	return os::join((NativeThread)thread, &result) ? result : THREAD_NOT_FOUND~;
}

<* Lets the thread end without being joined. *>
fn void? Thread.detach(thread) @maydiscard
{
	if (!os::detach((NativeThread)thread)) return THREAD_NOT_FOUND~;
}

fn bool Thread.equals(thread, Thread other) => thread.id == other.id;
fn Thread current() => (Thread)os::current();
fn void yield() => os::yield();

<* Ends the calling thread. *>
fn void exit(int result)
{
	allocators::destroy_temp_allocators();
	os::exit_thread(result);
}

fn void? sleep(Duration d) @maydiscard => sleep_ns(d.to_nano());
fn void? sleep_ms(ulong ms) @maydiscard => sleep(time::ms(ms));

<* @return? INTERRUPTED *>
fn void? sleep_ns(NanoDuration ns) @maydiscard
{
	if ((long)ns > 0 && !os::sleep((long)ns)) return INTERRUPTED~;
}

macro void fence(AtomicOrdering $ordering) @safemacro => $$fence($ordering.ordinal);

const int NOT_CALLED @local = 0;
const int RUNNING @local = 1;
const int DONE @local = 2;

struct OnceFlag
{
	int state;
}

<* Runs `func` unless the flag has been used. Either way it has finished when this returns. *>
fn void OnceFlag.call(&flag, OnceFn func)
{
	while (@atomic_load(flag.state, ACQUIRE) != DONE)
	{
		if (mem::compare_exchange(&flag.state, NOT_CALLED, RUNNING) != NOT_CALLED)
		{
			(void)sleep(100 * time::US);
			continue;
		}
		func();
		@atomic_store(flag.state, DONE, RELEASE);
	}
}

<* The number of processors. *>
module std::thread::cpu;
import std::thread::os;

<* How many processors are online. *>
fn uint native_cpu() => os::processor_count();
