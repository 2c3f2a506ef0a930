// panics: freed it twice
fn void main()
{
	TrackingAllocator tracker;
	tracker.init(mem);
	void* block = alloc::malloc(&tracker, 8);
	alloc::free(&tracker, block);
	alloc::free(&tracker, block);
}
