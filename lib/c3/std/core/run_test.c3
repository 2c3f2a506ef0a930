module std::core::runtime;

alias TestFn = fn void();

struct TestUnit
{
	String name;
	TestFn func;
}

<* The state of the test that is running. *>
struct TestContext
{
	bool assert_print_backtrace;
	bool is_in_panic;
	bool check_leaks;
	TestFn setup_fn;
	TestFn teardown_fn;
}

TestContext running_test @local = {
	.assert_print_backtrace = true,
	.check_leaks = !$feature(BRAID_TEST_NO_LEAK_CHECK),
};
TestContext* test_context = &running_test;

<* What the compiler calls for each `@test` function. A test that leaves memory allocated fails. *>
fn void run_test(TestFn test)
{
	TrackingAllocator tracker;
	tracker.init(mem);
	defer tracker.free();
	@pool()
	{
		mem::@scoped(test_context.check_leaks ? (Allocator)&tracker : mem)
		{
			test();
			if (test_context.teardown_fn) test_context.teardown_fn();
		};
	};
	tracker.assert_no_leaks(true);
}

<* Orders tests by name. *>
fn int cmp_test_unit(TestUnit a, TestUnit b)
{
	for (usz i = 0; i < a.name.len && i < b.name.len; i++)
	{
		if (a.name[i] != b.name[i]) return (int)a.name[i] - (int)b.name[i];
	}
	return compare_to(a.name.len, b.name.len);
}
