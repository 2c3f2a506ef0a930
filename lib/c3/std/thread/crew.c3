<* The threads and the queue behind both kinds of pool. *>
module std::thread::crew;
import std::thread;

struct CrewJob
{
	ThreadFn run;
	void* argument;
	<* If set, is called instead of `run` when the job is dropped. *>
	ThreadFn discard;
}

struct ThreadCrew
{
	Mutex mutex;
	ConditionVariable has_work;
	ConditionVariable made_progress;
	Thread[] threads;
	CrewJob[] queue;
	<* Counts of the jobs that ever reached each stage. *>
	usz queued, started, finished;
	bool is_stopping;
}

fn void? ThreadCrew.init(&self, Thread[] threads, CrewJob[] queue)
{
	*self = { .queue = queue };
	self.mutex.init()!;
	self.has_work.init()!;
	self.made_progress.init()!;
	defer catch self.stop(false);
	foreach (i, &thread : threads)
	{
		thread.create(&work, self)!;
		self.threads = threads[:i + 1];
	}
}

fn int work(void* argument) @local
{
	ThreadCrew* crew = argument;
	while (try job = crew.take())
	{
		job.run(job.argument);
		crew.mutex.@in_lock()
		{
			crew.finished++;
			crew.made_progress.broadcast();
		};
	}
	return 0;
}

fn CrewJob? ThreadCrew.take(&self) => self.mutex.@in_lock()
{
	while (self.started == self.queued)
	{
		if (self.is_stopping) return NO_MORE_ELEMENT~;
		self.has_work.wait(&self.mutex);
	}
	self.made_progress.broadcast();
	return self.queue[self.started++ % self.queue.len];
}

<* @return? thread::THREAD_QUEUE_FULL *>
fn void? ThreadCrew.push(&self, CrewJob job, bool waits_for_room) => self.mutex.@in_lock()
{
	while (self.queued - self.started == self.queue.len)
	{
		if (!waits_for_room) return thread::THREAD_QUEUE_FULL~;
		self.made_progress.wait(&self.mutex);
	}
	self.queue[self.queued++ % self.queue.len] = job;
	self.has_work.signal();
}

<* Waits until every job has finished. *>
fn void ThreadCrew.join(&self) => self.mutex.@in_lock()
{
	while (self.finished != self.queued) self.made_progress.wait(&self.mutex);
}

<* Ends the threads. Jobs that have not started run first, or are dropped. *>
fn void ThreadCrew.stop(&self, bool runs_queued)
{
	if (!self.mutex.is_initialized()) return;
	self.mutex.@in_lock()
	{
		while (!runs_queued && self.queued != self.started)
		{
			CrewJob job = self.queue[--self.queued % self.queue.len];
			if (job.discard) job.discard(job.argument);
		}
		self.is_stopping = true;
		self.has_work.broadcast();
	};
	foreach (thread : self.threads) (void)thread.join();
	(void)self.has_work.destroy();
	(void)self.made_progress.destroy();
	(void)self.mutex.destroy();
}
