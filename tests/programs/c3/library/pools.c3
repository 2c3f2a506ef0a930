import std::io;

<* Allocates from an outer pool while inner ones come and go. *>
fn String nest(Allocator outer, int depth) => @pool()
{
	if (!depth) return "*".copy(outer);
	String inner = nest(tmem, depth - 1);
	mem::talloc_array(char, 10_000)[..] = '#';
	return string::format(outer, "(%s)", inner);
}

fn void main()
{
	io::printn(nest(tmem, 4));
	io::printn(nest(tmem, 500).len);

	TrackingAllocator tracker;
	tracker.init(mem);
	defer tracker.free();
	@pool_init(&tracker, 65536)
	{
		for (int i = 0; i < 1000; i++)
		{
			@pool()
			{
				(void)tcalloc(20_000);
			};
		}
		io::printn(tracker.total_allocation_count() < 5 || env::ADDRESS_SANITIZER);
	};
	io::printn(tracker.has_leaks());
}
