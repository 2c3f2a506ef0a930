module misuse;
import std::io, std::thread, std::collections::list, std::collections::map, libc;

struct Key { int value; }

// The map calls this before it allocates, and must not be left with its line.
fn uint Key.hash(self) => (uint)libc::atoi("7") + self.value;
fn bool Key.equals(self, Key other) @operator(==) => self.value == other.value;

fn int work(void* unused)
{
	string::tformat("%d", 1);
	for (int i = 0; i < 1000; i++) free(malloc(i + 1));
	long* lost = mem::new(long); // allocated: 32 bytes in 4 blocks
	return 0;
}

fn void main()
{
	List{int} list;
	list.init(mem, 4); // allocated: memory leak
	HashMap{Key, int} map;
	map.init(mem); // allocated: memory leak
	map.set({ 1 }, 2); // allocated: memory leak
	io::printn(string::format(mem, "%d", 12)); // allocated: memory leak
	libc::strdup("copy"); // allocated: 5 bytes in 1 block

	Thread[4] threads;
	foreach (&thread : threads) thread.create(&work, null)!!;
	foreach (thread : threads) (void)thread.join();

	int[] few = mem::new_array(int, 4); // allocated: past the end
	few.ptr[4] = 1;
	free(few);
}
