<* A queue that threads share. A capacity of 0 means no limit. *>
module std::collections::blockingqueue <Value>;
import std::thread, std::time, std::collections::linkedlist;

const INITIAL_CAPACITY = 16;

struct LinkedBlockingQueue
{
	LinkedList{Value} values;
	usz capacity;
	Mutex lock;
	ConditionVariable not_empty;
	ConditionVariable not_full;
}

<* A `capacity` of zero sets no limit. *>
fn LinkedBlockingQueue* LinkedBlockingQueue.init(&self, Allocator allocator, usz capacity = 0)
{
	self.values.init(allocator);
	self.capacity = capacity;
	self.lock.init()!!;
	self.not_empty.init()!!;
	self.not_full.init()!!;
	return self;
}

fn LinkedBlockingQueue* LinkedBlockingQueue.tinit(&self, usz capacity = 0) => self.init(tmem, capacity);
fn bool LinkedBlockingQueue.is_initialized(&self) => self.lock.is_initialized();

fn void LinkedBlockingQueue.free(&self)
{
	self.values.free();
	(void)self.lock.destroy();
	(void)self.not_empty.destroy();
	(void)self.not_full.destroy();
}

fn usz LinkedBlockingQueue.size(&self) => self.lock.@in_lock() { return self.values.len(); }
fn bool LinkedBlockingQueue.is_empty(&self) => !self.size();
<* The oldest value, which stays in the queue. It does not wait. *>
fn Value? LinkedBlockingQueue.peek(&self) => self.lock.@in_lock() { return self.values.first(); }

<* Waits while the queue is full. *>
fn void LinkedBlockingQueue.push(&self, Value value) => self.push_timeout(value, time::FOREVER)!!;

<*
 Does not wait for room.
 @return? CAPACITY_EXCEEDED
*>
fn void? LinkedBlockingQueue.try_push(&self, Value value) => self.push_timeout(value, time::DURATION_ZERO);

<*
 Waits for room, up to the timeout.
 @return? CAPACITY_EXCEEDED
*>
fn void? LinkedBlockingQueue.push_timeout(&self, Value value, Duration timeout) => self.lock.@in_lock()
{
	if (!self.@await(&self.not_full, timeout, !self.capacity || self.values.size < self.capacity))
	{
		return CAPACITY_EXCEEDED~;
	}
	self.values.push(value);
	self.not_empty.signal();
}

<* Waits while the queue is empty. *>
fn Value LinkedBlockingQueue.poll(&self) => self.poll_timeout(time::FOREVER)!!;

<*
 Takes the oldest value. It does not wait for one.
 @return? NO_MORE_ELEMENT
*>
fn Value? LinkedBlockingQueue.pop(&self) => self.poll_timeout(time::DURATION_ZERO);

<*
 Takes the oldest value, waiting for one up to the timeout.
 @return? NO_MORE_ELEMENT
*>
fn Value? LinkedBlockingQueue.poll_timeout(&self, Duration timeout) => self.lock.@in_lock()
{
	if (self.@await(&self.not_empty, timeout, self.values.size > 0)) self.not_full.signal();
	return self.values.pop_front();
}

<* Returns whether the condition came true in time. *>
macro bool LinkedBlockingQueue.@await(&self, ConditionVariable* changed, Duration timeout, #condition)
{
	if (#condition || timeout == time::DURATION_ZERO) return #condition;
	Time deadline = thread::deadline_after(timeout);
	while (!#condition)
	{
		if (catch changed.wait_until(&self.lock, deadline)) return #condition;
	}
	return true;
}
