<*
 Channels carry values between threads, in order. A channel is a handle, so copies of it are the same channel.
 Once it is closed `push` returns CHANNEL_CLOSED, and so does `pop` when nothing is left.
*>
module std::thread::channel <Type>;
import std::thread, std::collections::storage;

<* `push` waits only while the buffer is full. *>
typedef BufferedChannel = void*;

<* `push` waits until another thread has taken the value. *>
typedef UnbufferedChannel = void*;

struct ChannelState @private
{
	Allocator allocator;
	Mutex mutex;
	ConditionVariable pushed_one;
	ConditionVariable popped_one;
	Type[] ring;
	usz pushes;
	usz pops;
	bool is_closed;
}

fn void*? open(Allocator allocator, usz size) @local
{
	ChannelState* state = alloc::new(allocator, ChannelState);
	defer catch alloc::free(allocator, state);
	state.mutex.init()!;
	state.pushed_one.init()!;
	state.popped_one.init()!;
	state.allocator = allocator;
	state.ring = storage::copies(allocator, Type, size);
	return state;
}

fn void destroy(void** handle) @local
{
	ChannelState* state = *handle;
	if (!state) return;
	(void)state.mutex.destroy();
	(void)state.pushed_one.destroy();
	(void)state.popped_one.destroy();
	storage::release(state.allocator, state.ring.ptr);
	alloc::free(state.allocator, state);
	*handle = null;
}

fn void? push(ChannelState* state, Type value, bool waits_for_pop) @local => state.mutex.@in_lock()
{
	while (!state.is_closed && state.pushes - state.pops == state.ring.len) state.popped_one.wait(&state.mutex);
	if (state.is_closed) return thread::CHANNEL_CLOSED~;
	usz number = state.pushes++;
	state.ring[number % state.ring.len] = value;
	state.pushed_one.signal();
	while (waits_for_pop && state.pops <= number)
	{
		if (state.is_closed)
		{
			state.pushes--;
			return thread::CHANNEL_CLOSED~;
		}
		state.popped_one.wait(&state.mutex);
	}
}

fn Type? pop(ChannelState* state) @local => state.mutex.@in_lock()
{
	while (state.pushes == state.pops)
	{
		if (state.is_closed) return thread::CHANNEL_CLOSED~;
		state.pushed_one.wait(&state.mutex);
	}
	state.popped_one.broadcast();
	return state.ring[state.pops++ % state.ring.len];
}

fn void close(ChannelState* state) @local => state.mutex.@in_lock()
{
	state.is_closed = true;
	state.pushed_one.broadcast();
	state.popped_one.broadcast();
}

<* @require size > 0 : "The buffer must hold a value" *>
fn void? BufferedChannel.init(&self, Allocator allocator, usz size = 1)
{
	*self = (BufferedChannel)open(allocator, size)!;
}

fn void? BufferedChannel.destroy(&self) @maydiscard => destroy((void**)self);
fn void? BufferedChannel.push(self, Type val) => push((void*)self, val, false);
fn Type? BufferedChannel.pop(self) => pop((void*)self);
fn void? BufferedChannel.close(self) @maydiscard => close((void*)self);

fn void? UnbufferedChannel.init(&self, Allocator allocator)
{
	*self = (UnbufferedChannel)open(allocator, 1)!;
}

fn void? UnbufferedChannel.destroy(&self) @maydiscard => destroy((void**)self);
fn void? UnbufferedChannel.push(self, Type val) => push((void*)self, val, true);
fn Type? UnbufferedChannel.pop(self) => pop((void*)self);
fn void? UnbufferedChannel.close(self) @maydiscard => close((void*)self);
