// The modules that have code of their own for each system, and the types whose passing differs.
import std::io, std::thread, std::time, std::math, libc;

Mutex lock;
tlocal int own = 5;
int total;

fn int add_many(void* unused)
{
	for (int i = 0; i < 1000; i++)
	{
		lock.lock();
		total++;
		own++;
		lock.unlock();
	}
	return own;
}

fn uint128 square(uint128 x) @noinline => x * x;

fn int main(String[] args)
{
	io::printfn("%s %d", args[1], CLong.sizeof);
	io::printfn("%d %.3f", square(1UL << 40) / 3, math::pow(2.0, 0.5));

	path::mkdir("složka")!!;
	file::save("složka/first", "a\nb")!!;
	io::printfn("%d %s", file::get_size("složka/first")!!, file::load_temp("složka/first")!![1] == '\n');
	foreach (entry : path::ls(tmem, path::temp("složka")!!)!!) io::printn(entry);
	io::printn(@catch(file::open("missing", "r")));

	Clock start = clock::now();
	lock.init()!!;
	Thread first, second;
	first.create(&add_many, null)!!;
	second.create(&add_many, null)!!;
	int results = first.join()!! + second.join()!!;
	thread::sleep_ms(30);
	io::printfn("%d %d %d %s", total, results, own, start.mark().to_ms() >= 10);
	return 7;
}
