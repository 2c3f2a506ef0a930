<* Threads, locks and conditions from Windows. A `bool` result says whether the call succeeded. *>
module std::thread::os @if(env::WIN32);
import std::time;

alias NativeThreadFn = fn uptr(void* argument);

struct NativeThread
{
	uptr id;
	void* handle;
}

struct NativeLock
{
	void* state;
}

struct NativeCondition
{
	void* state;
}

const uint NO_TIMEOUT @local = uint.max;
const ushort ALL_PROCESSOR_GROUPS @local = 0xffff;

<* Rounded up, and short of the value that means for ever. *>
fn uint to_milliseconds(long micros) @local => (uint)min(max(micros + 999, 0L) / 1000, (long)NO_TIMEOUT - 1);

fn bool start(NativeThread* thread, NativeThreadFn function, void* argument)
{
	uint id;
	thread.handle = begin_thread(null, 0, function, argument, 0, &id);
	thread.id = id;
	return thread.handle != null;
}

fn bool join(NativeThread thread, int* result)
{
	return wait_for(thread.handle, NO_TIMEOUT) == 0 && read_exit_code(thread.handle, result) && detach(thread);
}

fn bool detach(NativeThread thread) => close_handle(thread.handle) != 0;
fn uptr current_id() @inline => thread_id();
fn NativeThread current() => { thread_id(), thread_handle() };
fn void exit_thread(int result) => end_thread((uint)result);
fn void yield() => (void)switch_thread();
fn uint processor_count() => active_processors(ALL_PROCESSOR_GROUPS);
fn bool sleep(long nanos) => sleep_for(to_milliseconds(nanos / 1000), 0) == 0;

// Zeroed locks and conditions are ready for use, and own nothing.

fn bool NativeLock.init(&self) => !(self.state = null);
fn void NativeLock.destroy(&self) {}
fn void NativeLock.lock(&self) @inline => acquire_lock(self);
fn bool NativeLock.try_lock(&self) => try_acquire_lock(self) != 0;
fn void NativeLock.unlock(&self) @inline => release_lock(self);

fn bool NativeCondition.init(&self) => !(self.state = null);
fn void NativeCondition.destroy(&self) {}
fn void NativeCondition.signal(&self) => wake_one(self);
fn void NativeCondition.broadcast(&self) => wake_all(self);

<* Returns false once the deadline has passed. *>
fn bool NativeCondition.wait(&self, NativeLock* lock, Time deadline)
{
	uint timeout = deadline == time::FAR_FUTURE ? NO_TIMEOUT : to_milliseconds((long)(deadline - time::now()));
	return sleep_on(self, lock, timeout, 0) != 0;
}

module std::thread::os @if(env::WIN32) @private;

extern fn void* begin_thread(void* security, uint stack_size, NativeThreadFn function, void* argument, uint flags,
	uint* id) @cname("_beginthreadex");
extern fn void end_thread(uint result) @cname("_endthreadex");
extern fn uint wait_for(void* handle, uint milliseconds) @cname("WaitForSingleObject");
extern fn CInt read_exit_code(void* handle, int* result) @cname("GetExitCodeThread");
extern fn CInt close_handle(void* handle) @cname("CloseHandle");
extern fn uint thread_id() @cname("GetCurrentThreadId");
extern fn void* thread_handle() @cname("GetCurrentThread");
extern fn CInt switch_thread() @cname("SwitchToThread");
extern fn uint active_processors(ushort group) @cname("GetActiveProcessorCount");
extern fn uint sleep_for(uint milliseconds, CInt is_alertable) @cname("SleepEx");
extern fn void acquire_lock(NativeLock* lock) @cname("AcquireSRWLockExclusive");
extern fn char try_acquire_lock(NativeLock* lock) @cname("TryAcquireSRWLockExclusive");
extern fn void release_lock(NativeLock* lock) @cname("ReleaseSRWLockExclusive");
extern fn void wake_one(NativeCondition* condition) @cname("WakeConditionVariable");
extern fn void wake_all(NativeCondition* condition) @cname("WakeAllConditionVariable");
extern fn CInt sleep_on(NativeCondition* condition, NativeLock* lock, uint milliseconds, uint flags)
	@cname("SleepConditionVariableSRW");
