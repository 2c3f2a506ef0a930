<* Making and formatting dates with a time of day. *>
module std::time::datetime;
import libc, std::time @public;

fn DateTime now() => from_time(time::now());

<* In UTC. *>
fn DateTime from_time(Time time)
{
	DateTime date;
	date.set_time(time);
	return date;
}

<* `gmt_offset` is in seconds east of UTC. *>
fn TzDateTime from_time_tz(Time time, int gmt_offset)
{
	TzDateTime date = { from_time(time.add_seconds(gmt_offset)), gmt_offset };
	date.time = time;
	return date;
}

fn DateTime from_date(int year, Month month = JANUARY, int day = 1, int hour = 0, int min = 0, int sec = 0, int us = 0)
{
	DateTime date;
	date.set_date(year, month, day, hour, min, sec, us);
	return date;
}

fn TzDateTime from_date_tz(int year, Month month = JANUARY, int day = 1, int hour = 0, int min = 0, int sec = 0,
	int us = 0, int gmt_offset = 0)
{
	return from_date(year, month, day, hour, min, sec, us).with_gmt_offset(gmt_offset);
}

<*
 A day past the month's end runs on into the next month.
 @require day >= 1 && day <= 31 : "The day is out of range"
 @require hour >= 0 && hour <= 23 && min >= 0 && min <= 60 && sec >= 0 && sec <= 60 : "The time is out of range"
 @require us >= 0 && us <= 999_999 : "The microseconds are out of range"
*>
fn void DateTime.set_date(&self, int year, Month month = JANUARY, int day = 1, int hour = 0, int min = 0, int sec = 0,
	int us = 0)
{
	long days = time::days_before_year(year) + day - 1;
	for (int i = 0; i < month.ordinal; i++) days += time::days_in_month(year, Month.from_ordinal(i));
	self.set_time((Time)((((days * 24 + hour) * 60 + min) * 60 + sec) * 1_000_000 + us));
}

fn void DateTime.set_time(&self, Time time)
{
	long days = time::floor_divide((long)time, (long)time::DAY);
	long micros = (long)time - days * (long)time::DAY;
	long seconds = micros / 1_000_000;
	// 400 years have 146097 days, so this guess is never too early and at most two years late.
	long year = 1971 + time::floor_divide(days * 400, 146097);
	while (time::days_before_year(year) > days) year--;
	long year_day = days - time::days_before_year(year);
	long day = year_day;
	int month = 0;
	while (day >= time::days_in_month(year, Month.from_ordinal(month)))
	{
		day -= time::days_in_month(year, Month.from_ordinal(month++));
	}
	*self = {
		.usec = (int)(micros % 1_000_000),
		.sec = (char)(seconds % 60),
		.min = (char)(seconds / 60 % 60),
		.hour = (char)(seconds / 3600),
		.day = (char)(day + 1),
		.month = Month.from_ordinal(month),
		.weekday = Weekday.from_ordinal((days % 7 + 7 + Weekday.THURSDAY.ordinal) % 7),
		.year = (int)year,
		.year_day = (ushort)year_day,
		.time = time,
	};
}

<* The same moment in the system's time zone. *>
fn TzDateTime DateTime.to_local(&self)
{
	long seconds = time::floor_divide((long)self.time, (long)time::SEC);
	Tm local;
	if (!os::native_local_time((Time_t)seconds, &local)) return self.to_gmt_offset(0);
	long days = time::days_before_year(1900L + local.tm_year) + (long)local.tm_yday;
	return self.to_gmt_offset((int)(((days * 24 + local.tm_hour) * 60 + local.tm_min) * 60 + local.tm_sec - seconds));
}

<* The same date and time of day in another zone, which is a different moment. *>
fn TzDateTime DateTime.with_gmt_offset(self, int gmt_offset)
{
	self.time = self.time.add_seconds(-(long)gmt_offset);
	return { self, gmt_offset };
}

fn TzDateTime TzDateTime.with_gmt_offset(self, int gmt_offset) => self.wall_clock().with_gmt_offset(gmt_offset);

<* The same moment in another zone. *>
fn TzDateTime DateTime.to_gmt_offset(self, int gmt_offset) => from_time_tz(self.time, gmt_offset);

fn TzDateTime TzDateTime.to_gmt_offset(self, int gmt_offset) => from_time_tz(self.time, gmt_offset);

<* The same date and time of day in UTC. *>
fn DateTime TzDateTime.wall_clock(&self) => from_time(self.time.add_seconds(self.gmt_offset));

fn DateTime DateTime.add_months(&self, int months)
{
	long total = 12L * self.year + self.month.ordinal + months;
	long year = time::floor_divide(total, 12);
	Month month = Month.from_ordinal(total - 12 * year);
	return from_date((int)year, month, self.day, self.hour, self.min, self.sec, self.usec);
}

fn TzDateTime TzDateTime.add_months(&self, int months)
{
	return self.wall_clock().add_months(months).with_gmt_offset(self.gmt_offset);
}

fn DateTime DateTime.add_us(&self, Duration d) @operator_s(+) => from_time(self.time + d);
fn DateTime DateTime.sub_us(&self, Duration d) @operator(-) => from_time(self.time - d);
fn DateTime DateTime.add_seconds(&self, int seconds) => self.add_us(time::SEC * seconds);
fn DateTime DateTime.add_minutes(&self, int minutes) => self.add_us(time::MIN * minutes);
fn DateTime DateTime.add_hours(&self, int hours) => self.add_us(time::HOUR * hours);
fn DateTime DateTime.add_days(&self, int days) => self.add_us(time::DAY * days);
fn DateTime DateTime.add_weeks(&self, int weeks) => self.add_us(time::WEEK * weeks);
fn DateTime DateTime.add_years(&self, int years) => self.add_months(12 * years);

fn TzDateTime TzDateTime.add_us(&self, Duration d) @operator_s(+) => from_time_tz(self.time + d, self.gmt_offset);
fn TzDateTime TzDateTime.sub_us(&self, Duration d) @operator(-) => from_time_tz(self.time - d, self.gmt_offset);
fn TzDateTime TzDateTime.add_seconds(&self, int seconds) => self.add_us(time::SEC * seconds);
fn TzDateTime TzDateTime.add_minutes(&self, int minutes) => self.add_us(time::MIN * minutes);
fn TzDateTime TzDateTime.add_hours(&self, int hours) => self.add_us(time::HOUR * hours);
fn TzDateTime TzDateTime.add_days(&self, int days) => self.add_us(time::DAY * days);
fn TzDateTime TzDateTime.add_weeks(&self, int weeks) => self.add_us(time::WEEK * weeks);
fn TzDateTime TzDateTime.add_years(&self, int years) => self.add_months(12 * years);

fn Time DateTime.to_time(&self) @inline => self.time;
fn int DateTime.compare_to(&self, DateTime compare) => self.time.compare_to(compare.time);
fn bool DateTime.after(&self, DateTime compare) @inline => self.compare_to(compare) > 0;
fn bool DateTime.before(&self, DateTime compare) @inline => self.compare_to(compare) < 0;
fn bool DateTime.eq(self, DateTime other) @operator(==) @inline => self.time == other.time;
fn bool TzDateTime.eq(self, TzDateTime other) @operator(==) @inline => self.time == other.time;
fn Duration DateTime.diff_us(self, DateTime from) @operator(-) => self.time - from.time;
fn double DateTime.diff_sec(self, DateTime from) => self.time.diff_sec(from.time);

<* The whole years since `from`, as an age is counted. *>
fn int DateTime.diff_years(&self, DateTime from)
{
	if (self.before(from)) return -from.diff_years(*self);
	bool is_early = self.month.ordinal < from.month.ordinal || (self.month == from.month && self.day < from.day);
	return self.year - from.year - (int)is_early;
}
