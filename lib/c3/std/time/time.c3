<* Points in time, durations and calendar dates. *>
module std::time;
import std::io;

<* Microseconds since 1970 began in UTC. *>
typedef Time @structlike = long;

<* Microseconds. *>
typedef Duration @structlike = long;

<* A reading of the monotonic clock, in nanoseconds. *>
typedef Clock @structlike = ulong;

typedef NanoDuration (Printable) @structlike = long;

const Time FAR_FUTURE = (Time)long.max;
const Time FAR_PAST = (Time)long.min;
const NanoDuration NANO_DURATION_ZERO = (NanoDuration)0;
const Duration DURATION_ZERO = (Duration)0;
const Duration US = (Duration)1;
const Duration MS = (Duration)1_000;
const Duration SEC = (Duration)1_000_000;
const Duration MIN = (Duration)(60 * (long)SEC);
const Duration HOUR = (Duration)(60 * (long)MIN);
const Duration DAY = (Duration)(24 * (long)HOUR);
const Duration WEEK = (Duration)(7 * (long)DAY);
const Duration MONTH = (Duration)(30 * (long)DAY);
const Duration YEAR = (Duration)(365 * (long)DAY + 6 * (long)HOUR);
const Duration FOREVER = (Duration)long.max;

fn Duration us(long l) @inline => (Duration)l;
fn Duration ms(long l) @inline => MS * l;
fn Duration sec(long l) @inline => SEC * l;
fn Duration min(long l) @inline => MIN * l;
fn Duration hour(long l) @inline => HOUR * l;
fn Duration from_float(double s) @inline => (Duration)(long)(s * 1e6);

<* A macro, so that `5 * time::SEC` is a constant. *>
macro Duration Duration.mult(#td, long #val) @operator_s(*) @safemacro => (Duration)((long)#td * #val);

fn NanoDuration Duration.to_nano(td) => (NanoDuration)((long)td * 1000);
fn long Duration.to_ms(td) => (long)td / 1000;

fn Time now() => os::native_timestamp();

fn Time Time.add_duration(time, Duration duration) @operator_s(+) @inline => (Time)((long)time + (long)duration);
fn Time Time.sub_duration(time, Duration duration) @operator(-) @inline => (Time)((long)time - (long)duration);
fn Time Time.add_seconds(time, long seconds) => time + SEC * seconds;
fn Time Time.add_minutes(time, long minutes) => time + MIN * minutes;
fn Time Time.add_hours(time, long hours) => time + HOUR * hours;
fn Time Time.add_days(time, long days) => time + DAY * days;
fn Time Time.add_weeks(time, long weeks) => time + WEEK * weeks;
fn int Time.compare_to(time, Time other) => compare_to((long)time, (long)other);
fn double Time.to_seconds(time) => (long)time / 1e6;
fn Duration Time.diff_us(time, Time other) @operator(-) => (Duration)((long)time - (long)other);
fn double Time.diff_sec(time, Time other) => in_units(time - other, SEC);
fn double Time.diff_min(time, Time other) => in_units(time - other, MIN);
fn double Time.diff_hour(time, Time other) => in_units(time - other, HOUR);
fn double Time.diff_days(time, Time other) => in_units(time - other, DAY);
fn double Time.diff_weeks(time, Time other) => in_units(time - other, WEEK);

fn double in_units(Duration duration, Duration unit) @local => (double)(long)duration / (double)(long)unit;

fn double NanoDuration.to_sec(nd) => (long)nd / 1e9;
fn long NanoDuration.to_ms(nd) => (long)nd / 1_000_000;
fn Duration NanoDuration.to_duration(nd) => (Duration)((long)nd / 1000);

<* The duration with two decimals in the unit that suits it, such as `1.50ms`. *>
fn String NanoDuration.unit_str(&self, Allocator allocator, bool use_short_units = true)
{
	const String[4] SHORT_UNITS = { "ns", "us", "ms", "s" };
	const String[4] LONG_UNITS = { " nanoseconds", " microseconds", " milliseconds", " seconds" };
	double amount = (long)*self;
	usz unit = 0;
	for (; unit < 3 && amount > 1000; unit++) amount /= 1000;
	return string::format(allocator, "%.2f%s", amount, use_short_units ? SHORT_UNITS[unit] : LONG_UNITS[unit]);
}

fn String NanoDuration.tunit_str(&self, bool use_short_units = true) => self.unit_str(tmem, use_short_units);

<* Prints like `1h2m3.5s`, or `1ms200µs` below a second. Units that are zero are left out. *>
fn usz? NanoDuration.to_format(&self, Formatter* formatter) @dynamic
{
	ulong nanos = (ulong)$$abs((long)*self);
	if (!nanos) return formatter.print("0s");
	usz written = (long)*self < 0 ? formatter.print("-")! : 0;
	ulong seconds = nanos / 1_000_000_000;
	ulong millis = nanos / 1_000_000 % 1000;
	if (!seconds)
	{
		written += print_part(formatter, millis, "ms")!;
		written += print_part(formatter, nanos / 1000 % 1000, "µs")!;
		return written + print_part(formatter, nanos % 1000, "ns")!;
	}
	written += print_part(formatter, seconds / 3600, "h")!;
	written += print_part(formatter, seconds / 60 % 60, "m")!;
	written += formatter.printf("%d", seconds % 60)!;
	if (millis) written += formatter.print(".")!;
	for (; millis; millis = millis % 100 * 10) written += formatter.printf("%d", millis / 100)!;
	return written + formatter.print("s")!;
}

fn usz? print_part(Formatter* formatter, ulong amount, String unit) @local
{
	return amount ? formatter.printf("%d%s", amount, unit) : 0;
}
