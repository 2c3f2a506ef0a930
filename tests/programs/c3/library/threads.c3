import std::io, std::time, std::thread, std::atomic, std::collections::blockingqueue;

Mutex mutex;
int guarded;
Atomic{long} total;
OnceFlag once;
int initializations;

fn int count_up(void* argument)
{
	once.call(fn void() { initializations++; });
	for (int i = 0; i < 1000; i++)
	{
		mutex.@in_lock() { guarded++; };
		total.add(2);
	}
	return (int)(iptr)argument;
}

fn int times_out(void* held) => (int)(@catch(((TimedMutex*)held).lock_timeout(1)) == thread::LOCK_TIMEOUT);

fn void locks()
{
	mutex.init()!!;
	Thread[4] threads;
	foreach (i, &thread : threads) thread.create(&count_up, (void*)(i * 50))!!;
	foreach (thread : threads) io::printf("%d ", thread.join()!!);
	io::printfn("%d %d %d", guarded, total.load(), initializations);

	RecursiveMutex nested;
	nested.init()!!;
	nested.lock();
	io::printn(nested.try_lock());
	nested.unlock();
	nested.unlock();

	ConditionVariable never;
	never.init()!!;
	mutex.@in_lock() { io::printn(@catch(never.wait_timeout(&mutex, time::MS))); };

	TimedMutex timed;
	timed.init()!!;
	timed.lock();
	Thread other;
	other.create(&times_out, &timed)!!;
	io::printn(other.join()!!);
	timed.unlock();
}

fn int send_squares(void* argument)
{
	UnbufferedChannel{int} channel = (UnbufferedChannel{int})argument;
	for (int i = 1; i <= 5; i++) channel.push(i * i)!!;
	channel.close();
	return 0;
}

fn void queues()
{
	UnbufferedChannel{int} channel;
	channel.init(mem)!!;
	Thread sender;
	sender.create(&send_squares, (void*)channel)!!;
	while (try square = channel.pop()) io::printf("%d ", square);
	sender.join();
	io::printn(@catch(channel.push(0)));
	channel.destroy();

	LinkedBlockingQueue{int} queue;
	queue.init(mem, 1);
	defer queue.free();
	queue.push(1);
	io::printf("%s %d ", @catch(queue.try_push(2)), queue.poll());
	io::printn(@catch(queue.poll_timeout(time::MS)));
}

fn void pools()
{
	total.store(0);
	ThreadPool{2} small;
	small.init()!!;
	for (iptr i = 1; i <= 2; i++) small.push(fn int(void* amount) => (int)total.add((iptr)amount), (void*)i);
	small.stop_and_destroy();
	FixedThreadPool sized;
	sized.init(3)!!;
	for (int i = 1; i <= 20; i++) sized.push(fn void(any[] args) { total.add(*(int*)args[0]); }, i)!!;
	sized.join();
	sized.destroy()!!;
	io::printn(total.load());
}

fn void atomics()
{
	Atomic{int} number = { 6 };
	io::printfn("%d %d %d %d %d", number.mul(7), number.shr(1), number.xor(3), number.max(30), number.load());
	Atomic{double} real = { 1.5 };
	io::printfn("%s %s %s", real.add(1), real.div(2), real.load());
	bool flag;
	io::printfn("%s %s %s", atomic::flag_set(&flag), atomic::flag_clear(&flag), flag);
}

struct Shared
{
	int value;
}

fn void Shared.dealloc(&self) => io::printfn("dropped %d", self.value);

fn void counting()
{
	Ref{Shared} first = ref::new{Shared}({ 4 });
	Ref{Shared} second = *first.retain();
	first.release();
	io::printn(second.ptr.value);
	second.release();
}

fn void main()
{
	locks();
	queues();
	pools();
	atomics();
	counting();
}
