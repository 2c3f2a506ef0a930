// The Gregorian calendar, extended backwards.
module std::time;
import std::io;

enum Weekday : char (String name, String abbrev)
{
	MONDAY { "Monday", "Mon" },
	TUESDAY { "Tuesday", "Tue" },
	WEDNESDAY { "Wednesday", "Wed" },
	THURSDAY { "Thursday", "Thu" },
	FRIDAY { "Friday", "Fri" },
	SATURDAY { "Saturday", "Sat" },
	SUNDAY { "Sunday", "Sun" },
}

<* `leap` says that a leap year adds a day to `days`. *>
enum Month : char (String name, String abbrev, int days, bool leap)
{
	JANUARY { "January", "Jan", 31, false },
	FEBRUARY { "February", "Feb", 28, true },
	MARCH { "March", "Mar", 31, false },
	APRIL { "April", "Apr", 30, false },
	MAY { "May", "May", 31, false },
	JUNE { "June", "Jun", 30, false },
	JULY { "July", "Jul", 31, false },
	AUGUST { "August", "Aug", 31, false },
	SEPTEMBER { "September", "Sep", 30, false },
	OCTOBER { "October", "Oct", 31, false },
	NOVEMBER { "November", "Nov", 30, false },
	DECEMBER { "December", "Dec", 31, false },
}

<* A moment, and its date and time of day in UTC. *>
struct DateTime (Printable)
{
	int usec;
	char sec;
	char min;
	char hour;
	char day;
	Month month;
	Weekday weekday;
	int year;
	<* January 1 is day 0. *>
	ushort year_day;
	Time time;
}

<* A moment, and its date and time of day `gmt_offset` seconds east of UTC. *>
struct TzDateTime (Printable)
{
	inline DateTime date_time;
	int gmt_offset;
}

fn long floor_divide(long dividend, long divisor) @private => dividend / divisor - (long)(dividend % divisor < 0);

fn long leap_years_through(long year) @local
{
	return floor_divide(year, 4) - floor_divide(year, 100) + floor_divide(year, 400);
}

<* The days from the start of 1970 to the start of `year`. *>
fn long days_before_year(long year) @private
{
	return 365 * (year - 1970) + leap_years_through(year - 1) - leap_years_through(1969);
}

fn int days_in_month(long year, Month month) @private
{
	return month.days + (int)(month.leap && leap_years_through(year) != leap_years_through(year - 1));
}
