<* A pool of SIZE threads that never allocates. *>
module std::thread::pool <SIZE>;
import std::thread;

struct ThreadPool
{
	ThreadCrew crew;
	Thread[SIZE] pool;
	CrewJob[SIZE] queue;
}

fn void? ThreadPool.init(&self) => self.crew.init(&self.pool, &self.queue);

<* Waits while the queue is full. *>
fn void? ThreadPool.push(&self, ThreadFn func, void* arg) @maydiscard => self.crew.push({ func, arg, null }, true);

<* Waits until every job has finished. *>
fn void? ThreadPool.join(&self) @maydiscard => self.crew.join();

<* Drops the jobs that have not started. *>
fn void? ThreadPool.destroy(&self) @maydiscard => self.crew.stop(false);

<* Runs the jobs that are left first. *>
fn void? ThreadPool.stop_and_destroy(&self) @maydiscard => self.crew.stop(true);

<* A pool whose size is chosen at run time, and whose jobs take copies of any arguments. *>
module std::thread::threadpool;
import std::thread;

alias ThreadPoolFn = fn void(any[] args);

struct FixedThreadPool
{
	ThreadCrew crew;
	Thread[] pool;
	CrewJob[] queue;
}

struct PoolCall @local
{
	Allocator allocator;
	ThreadPoolFn function;
	any[] arguments;
}

<* @require threads > 0 : "A pool needs a thread" *>
fn void? FixedThreadPool.init(&self, usz threads, usz queue_size = 0)
{
	self.pool = mem::new_array(Thread, threads);
	self.queue = mem::new_array(CrewJob, queue_size ?: threads * 32);
	defer catch self.stop(false);
	self.crew.init(self.pool, self.queue)!;
}

<* @return? thread::THREAD_QUEUE_FULL *>
fn void? FixedThreadPool.push(&self, ThreadPoolFn func, args...)
{
	PoolCall* call = mem::new(PoolCall, { mem, func, mem::alloc_array(any, args.len) });
	foreach (i, argument : args) call.arguments[i] = alloc::clone_any(mem, argument);
	defer catch free_call(call);
	self.crew.push({ &run_call, call, &free_call }, false)!;
}

<* Waits until every job has finished. *>
fn void? FixedThreadPool.join(&self) @maydiscard => self.crew.join();

<* Drops the jobs that have not started. *>
fn void? FixedThreadPool.destroy(&self) @maydiscard => self.stop(false);

<* Runs the jobs that are left first. *>
fn void? FixedThreadPool.stop_and_destroy(&self) @maydiscard => self.stop(true);

fn void FixedThreadPool.stop(&self, bool runs_queued)
{
	self.crew.stop(runs_queued);
	free(self.pool);
	free(self.queue);
	*self = {};
}

fn int run_call(void* argument) @local
{
	PoolCall* call = argument;
	call.function(call.arguments);
	return free_call(call);
}

fn int free_call(void* argument) @local
{
	PoolCall* call = argument;
	foreach (copy : call.arguments) alloc::free(call.allocator, copy.ptr);
	alloc::free(call.allocator, call.arguments.ptr);
	alloc::free(call.allocator, call);
	return 0;
}
