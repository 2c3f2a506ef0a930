<* Checks for `@test` functions. One that fails panics with both values. *>
module std::core::test;

<* Calls `setup_fn` now, and `teardown_fn` when the test ends. *>
macro @setup(TestFn setup_fn, TestFn teardown_fn = null)
{
	runtime::test_context.setup_fn = setup_fn;
	runtime::test_context.teardown_fn = teardown_fn;
	setup_fn();
}

<* Fails the test, with the condition's text and the message, unless the condition holds. *>
macro @check(#condition, String format = "", args...)
{
	if (!#condition) fail("check `%s` failed. %s", $stringify(#condition), string::tformat(format, ...args));
}

<* Checks that the expression has a fault, and that it is the expected one if that is given. *>
macro @error(#funcresult, fault error_expected = ...)
{
	fault actual = @catch(#funcresult);
	$if $defined(error_expected):
		if (actual != error_expected)
		{
			fail("`%s` should give the fault %s, but gave %s", $stringify(#funcresult), error_expected, actual);
		}
	$else
		if (!actual) fail("`%s` should give a fault, but gave none", $stringify(#funcresult));
	$endif
}

macro eq(left, right)
{
	if (!equals(left, right)) fail("`%s` != `%s`", left, right);
}

macro void ne(left, right)
{
	if (equals(left, right)) fail("`%s` == `%s`", left, right);
}

macro gt(left, right)
{
	if (!greater(left, right)) fail("`%s` <= `%s`", left, right);
}

macro ge(left, right)
{
	if (!greater_eq(left, right)) fail("`%s` < `%s`", left, right);
}

macro lt(left, right)
{
	if (!less(left, right)) fail("`%s` >= `%s`", left, right);
}

macro le(left, right)
{
	if (!less_eq(left, right)) fail("`%s` > `%s`", left, right);
}

<* Checks that the numbers differ by at most `delta`, or, if that is zero, agree to `places` decimals. *>
macro void eq_approx(double left, double right, uint places = 7, double delta = 0, bool equal_nan = true)
{
	if (!is_close(left, right, places, delta, equal_nan)) fail("`%.17g` is not close to `%.17g`", left, right);
}

fn bool is_close(double left, double right, uint places, double delta, bool equal_nan) @private
{
	if (!(left == left) && !(right == right)) return equal_nan;
	if (delta == 0)
	{
		for (delta = 1; places; places--) delta /= 10;
	}
	return left == right || (left - right <= delta && right - left <= delta);
}

<* Unlike `abort`, this goes on if a test's own panic function returns. *>
macro void fail(String format, ...) @private
{
	runtime::test_context.assert_print_backtrace = false;
	builtin::panicf(format, $$FILE, $$FUNC, $$LINE, $vasplat);
}
