// Locks and condition variables, all built on the system's plainest ones.
// What cannot fail still returns an optional, because programs for earlier 0.7 releases unwrap it.
module std::thread;
import std::time;

bitstruct MutexType : int
{
	bool timed;
	bool recursive;
}

struct Mutex
{
	NativeLock native;
	<* The id of the thread that holds it, or 0. *>
	uptr owner;
	<* How many more times a recursive mutex is held. *>
	uint depth;
	bool initialized;
	bool recursive;
}

<* The thread that holds it may lock it again. *>
typedef RecursiveMutex = inline Mutex;

fn void? Mutex.init(&mutex)
{
	*mutex = {};
	if (!mutex.native.init()) return INIT_FAILED~;
	mutex.initialized = true;
}

fn void? RecursiveMutex.init(&mutex) @maydiscard
{
	((Mutex*)mutex).init()!;
	mutex.recursive = true;
}

fn bool Mutex.is_initialized(&mutex) => mutex.initialized;

fn void? Mutex.destroy(&mutex) @maydiscard
{
	if (mutex.initialized) mutex.native.destroy();
	*mutex = {};
}

fn bool Mutex.is_held_here(&mutex) @inline => @atomic_load(mutex.owner, RELAXED) == os::current_id();
fn void Mutex.set_owner(&mutex, uptr owner) @inline => @atomic_store(mutex.owner, owner, RELAXED);

<* Counts one more hold, if this thread holds a recursive mutex already. *>
fn bool Mutex.reenter(&mutex) @inline => mutex.recursive && mutex.is_held_here() && ++mutex.depth;

<*
 @require mutex.initialized : "The mutex was not initialized"
 @require mutex.recursive || !mutex.is_held_here() : "This thread holds the mutex already"
*>
fn void? Mutex.lock(&mutex) @maydiscard
{
	if (mutex.reenter()) return;
	mutex.native.lock();
	mutex.set_owner(os::current_id());
}

<* @require mutex.initialized : "The mutex was not initialized" *>
fn bool Mutex.try_lock(&mutex)
{
	if (mutex.reenter()) return true;
	if (!mutex.native.try_lock()) return false;
	mutex.set_owner(os::current_id());
	return true;
}

<* @require mutex.is_held_here() : "This thread does not hold the mutex" *>
fn void? Mutex.unlock(&mutex) @maydiscard
{
	if (mutex.depth)
	{
		mutex.depth--;
		return;
	}
	mutex.set_owner(0);
	mutex.native.unlock();
}

macro void Mutex.@in_lock(&mutex; @body)
{
	(void)mutex.lock();
	defer (void)mutex.unlock();
	@body();
}

typedef ConditionVariable = NativeCondition;

fn void? ConditionVariable.init(&cond)
{
	if (!((NativeCondition*)cond).init()) return INIT_FAILED~;
}

fn void? ConditionVariable.destroy(&cond) @maydiscard => ((NativeCondition*)cond).destroy();
fn void? ConditionVariable.signal(&cond) @maydiscard => ((NativeCondition*)cond).signal();
fn void? ConditionVariable.broadcast(&cond) @maydiscard => ((NativeCondition*)cond).broadcast();

<* Releases the mutex while it waits. It may wake without a signal, so check the condition in a loop. *>
fn void? ConditionVariable.wait(&cond, Mutex* mutex) @maydiscard => cond.wait_until(mutex, time::FAR_FUTURE);

<*
 Takes a `Duration` or milliseconds, and returns `WAIT_TIMEOUT` once that has passed.
 @return? WAIT_TIMEOUT
*>
macro void? ConditionVariable.wait_timeout(&cond, Mutex* mutex, #ms_or_duration) @safemacro
{
	Duration timeout = $typeof(#ms_or_duration) == Duration ??? #ms_or_duration : time::ms(#ms_or_duration);
	return cond.wait_until(mutex, deadline_after(timeout));
}

<*
 Returns `WAIT_TIMEOUT` once the time has come.
 @require mutex.is_held_here() : "This thread does not hold the mutex"
 @return? WAIT_TIMEOUT
*>
fn void? ConditionVariable.wait_until(&cond, Mutex* mutex, Time time)
{
	uint depth = mutex.depth;
	mutex.depth = 0;
	mutex.set_owner(0);
	bool is_woken = ((NativeCondition*)cond).wait(&mutex.native, time);
	mutex.set_owner(os::current_id());
	mutex.depth = depth;
	if (!is_woken) return WAIT_TIMEOUT~;
}

<* The moment that far from now. One too late to represent is FAR_FUTURE, which never comes. *>
fn Time deadline_after(Duration timeout) => (Time)$$sat_add((long)time::now(), (long)timeout);

<* A mutex that one can give up waiting for. *>
struct TimedMutex
{
	Mutex guard;
	ConditionVariable released;
	uptr owner;
	uint holds;
	bool recursive;
}

typedef TimedRecursiveMutex = inline TimedMutex;

fn void? TimedMutex.init(&mutex)
{
	*mutex = {};
	mutex.guard.init()!;
	mutex.released.init()!;
}

fn void? TimedRecursiveMutex.init(&mutex) @maydiscard
{
	((TimedMutex*)mutex).init()!;
	mutex.recursive = true;
}

fn void? TimedMutex.destroy(&mutex) @maydiscard
{
	mutex.released.destroy();
	mutex.guard.destroy();
}

fn void? TimedMutex.lock_until(&mutex, Time deadline) => mutex.guard.@in_lock()
{
	while (mutex.holds && !(mutex.recursive && mutex.owner == os::current_id()))
	{
		if (@catch(mutex.released.wait_until(&mutex.guard, deadline)) && mutex.holds) return LOCK_TIMEOUT~;
	}
	mutex.owner = os::current_id();
	mutex.holds++;
}

fn void? TimedMutex.lock(&mutex) @maydiscard => mutex.lock_until(time::FAR_FUTURE);
fn bool TimedMutex.try_lock(&mutex) => @ok(mutex.lock_timeout(0));

<* @return? LOCK_TIMEOUT *>
fn void? TimedMutex.lock_timeout(&mutex, ulong ms) => mutex.lock_until(deadline_after(time::ms(ms)));

fn void? TimedMutex.unlock(&mutex) @maydiscard => mutex.guard.@in_lock()
{
	assert(mutex.holds && mutex.owner == os::current_id(), "This thread does not hold the mutex");
	if (!--mutex.holds) mutex.released.signal();
}
