// All that is easily mistaken for an error.
module sound;
import std::io, std::thread, libc;

extern fn int fork();
extern fn int wait(int* status);
extern fn char* realpath(char* path, char* resolved);
extern fn CFile fmemopen(char* text, usz size, char* mode);

alias Release = fn void(void*);

void* until_the_end;

fn void clean_up() @finalizer => free(until_the_end);

fn int work_for_ever(void* has_allocated)
{
	void* held = malloc(8);
	@atomic_store(*(int*)has_allocated, 1);
	while (true) (void)thread::sleep_ms(1000);
}

fn void main(String[] args)
{
	until_the_end = malloc(8);
	(void)tmalloc(100_000);
	@pool() { (void)tmalloc(100_000); };

	// C allocates and the program frees, C grows what the program allocated, and C keeps a stream.
	free(realpath(".", null));
	usz capacity = 2;
	char* line = malloc(capacity);
	assert(libc::getline(&line, &capacity, fmemopen("a longer line", 13, "r")) == 13);
	Release release = &libc::free;
	release(line);

	assert(!libc::calloc(usz.max / 2, 4) && !libc::malloc(usz.max));
	char* zeros = realloc(calloc(3), 100);
	assert(zeros[2] == 0);
	free(zeros);
	void* page = libc::aligned_alloc(4096, 1);
	assert((uptr)page % 4096 == 0);
	if (!fork()) libc::exit(0);
	int status;
	assert(wait(&status) > 0 && status == 0);
	free(page);

	// More than the queue of freed blocks holds, and more blocks than the first table.
	for (int i = 0; i < 100; i++) free(malloc(1 << 20));
	void*[5000] many;
	foreach (&block : many) *block = malloc(1);
	foreach (block : many) free(block);

	int has_allocated;
	Thread worker;
	worker.create(&work_for_ever, &has_allocated)!!;
	while (!@atomic_load(has_allocated)) thread::yield();
}
