<* Threads, locks and conditions from POSIX. A `bool` result says whether the call succeeded. *>
module std::thread::os @if(env::POSIX);
import libc, std::time;

alias NativeThreadFn = fn uptr(void* argument);

struct NativeThread
{
	uptr id;
}

// The system's own types are opaque. These are as large as the largest of any target.

struct NativeLock
{
	ulong[6] storage;
}

struct NativeCondition
{
	ulong[6] storage;
}

const CInt ONLINE_PROCESSORS @local = 84;

fn bool start(NativeThread* thread, NativeThreadFn function, void* argument)
{
	return pthread_create(&thread.id, null, function, argument) == 0;
}

fn bool join(NativeThread thread, int* result)
{
	uptr returned;
	if (!thread.id || pthread_join(thread.id, &returned)) return false;
	*result = (int)returned;
	return true;
}

fn bool detach(NativeThread thread) => thread.id && pthread_detach(thread.id) == 0;
fn uptr current_id() @inline => pthread_self();
fn NativeThread current() => { pthread_self() };
fn void exit_thread(int result) => pthread_exit((uint)result);
fn void yield() => (void)sched_yield();
fn uint processor_count() => (uint)sysconf(ONLINE_PROCESSORS);
fn bool sleep(long nanos) => libc::nanosleep(&&(TimeSpec){ nanos / 1_000_000_000, nanos % 1_000_000_000 }, null) == 0;

fn bool NativeLock.init(&self) => pthread_mutex_init(self, null) == 0;
fn void NativeLock.destroy(&self) => (void)pthread_mutex_destroy(self);
fn void NativeLock.lock(&self) @inline => (void)pthread_mutex_lock(self);
fn bool NativeLock.try_lock(&self) => pthread_mutex_trylock(self) == 0;
fn void NativeLock.unlock(&self) @inline => (void)pthread_mutex_unlock(self);

fn bool NativeCondition.init(&self) => pthread_cond_init(self, null) == 0;
fn void NativeCondition.destroy(&self) => (void)pthread_cond_destroy(self);
fn void NativeCondition.signal(&self) => (void)pthread_cond_signal(self);
fn void NativeCondition.broadcast(&self) => (void)pthread_cond_broadcast(self);

<* Returns false once the deadline has passed. *>
fn bool NativeCondition.wait(&self, NativeLock* lock, Time deadline)
{
	if (deadline == time::FAR_FUTURE) return pthread_cond_wait(self, lock) == 0;
	return pthread_cond_timedwait(self, lock, &&deadline.to_timespec()) == 0;
}

module std::thread::os @if(env::POSIX) @private;
import libc;

extern fn CInt pthread_create(uptr* thread, void* attributes, NativeThreadFn function, void* argument);
extern fn CInt pthread_join(uptr thread, uptr* result);
extern fn CInt pthread_detach(uptr thread);
extern fn uptr pthread_self();
extern fn void pthread_exit(uptr result);
extern fn CInt pthread_mutex_init(NativeLock* lock, void* attributes);
extern fn CInt pthread_mutex_destroy(NativeLock* lock);
extern fn CInt pthread_mutex_lock(NativeLock* lock);
extern fn CInt pthread_mutex_trylock(NativeLock* lock);
extern fn CInt pthread_mutex_unlock(NativeLock* lock);
extern fn CInt pthread_cond_init(NativeCondition* condition, void* attributes);
extern fn CInt pthread_cond_destroy(NativeCondition* condition);
extern fn CInt pthread_cond_signal(NativeCondition* condition);
extern fn CInt pthread_cond_broadcast(NativeCondition* condition);
extern fn CInt pthread_cond_wait(NativeCondition* condition, NativeLock* lock);
extern fn CInt pthread_cond_timedwait(NativeCondition* condition, NativeLock* lock, TimeSpec* deadline);
extern fn CInt sched_yield();
extern fn CLong sysconf(CInt name);
