module std::time::datetime;
import std::io, std::time;

<* The layouts are named as in Go. Those that end in Z show the offset, and those with MS the microseconds. *>
enum DateTimeFormat
{
	ANSIC, UNIXDATE, RUBYDATE, RFC822, RFC822Z, RFC850, RFC1123, RFC1123Z, RFC3339, RFC3339Z, RFC3339MS, RFC3339ZMS,
	DATETIME, DATEONLY, TIMEONLY,
}

<* In the notation of `strftime`. A layout that starts with `!` shows the moment in UTC. *>
const String[*] LAYOUTS @local = {
	[DateTimeFormat.ANSIC.ordinal] = "%a %b %e %T %Y",
	[DateTimeFormat.UNIXDATE.ordinal] = "%a %b %e %T GMT %Y",
	[DateTimeFormat.RUBYDATE.ordinal] = "%a %b %e %T %z %Y",
	[DateTimeFormat.RFC822.ordinal] = "!%d %b %y %R GMT",
	[DateTimeFormat.RFC822Z.ordinal] = "%d %b %y %R %z",
	[DateTimeFormat.RFC850.ordinal] = "!%A, %d-%b-%y %T GMT",
	[DateTimeFormat.RFC1123.ordinal] = "!%a, %d %b %Y %T GMT",
	[DateTimeFormat.RFC1123Z.ordinal] = "%a, %d %b %Y %T %z",
	[DateTimeFormat.RFC3339.ordinal] = "!%FT%TZ",
	[DateTimeFormat.RFC3339Z.ordinal] = "%FT%T%:",
	[DateTimeFormat.RFC3339MS.ordinal] = "!%FT%T.%fZ",
	[DateTimeFormat.RFC3339ZMS.ordinal] = "%FT%T.%f%:",
	[DateTimeFormat.DATETIME.ordinal] = "%F %T",
	[DateTimeFormat.DATEONLY.ordinal] = "%F",
	[DateTimeFormat.TIMEONLY.ordinal] = "%T",
};

fn usz? to_format(Formatter* f, TzDateTime dt, DateTimeFormat type)
{
	String layout = LAYOUTS[type.ordinal];
	usz written;
	for (usz i = 0; i < layout.len; i++)
	{
		switch (layout[i])
		{
			case '!': dt = dt.to_gmt_offset(0);
			case '%': written += print_field(f, &dt, layout[++i])!;
			default: written += f.print(layout[i:1])!;
		}
	}
	return written;
}

fn usz? print_field(Formatter* f, TzDateTime* dt, char field) @local
{
	switch (field)
	{
		case 'a': return f.print(dt.weekday.abbrev);
		case 'A': return f.print(dt.weekday.name);
		case 'b': return f.print(dt.month.abbrev);
		case 'd': return f.printf("%02d", dt.day);
		case 'e': return f.printf("%2d", dt.day);
		case 'y': return f.printf("%02d", dt.year % 100);
		case 'Y': return f.printf("%04d", dt.year);
		case 'F': return f.printf("%04d-%02d-%02d", dt.year, dt.month.ordinal + 1, dt.day);
		case 'R': return f.printf("%02d:%02d", dt.hour, dt.min);
		case 'T': return f.printf("%02d:%02d:%02d", dt.hour, dt.min, dt.sec);
		case 'f': return dt.usec ? f.printf("%06d", dt.usec) : f.print("0");
		default:
			int minutes = $$abs(dt.gmt_offset) / 60;
			String separator = field == ':' ? ":" : "";
			return f.printf("%c%02d%s%02d", dt.gmt_offset > 0 ? '+' : '-', minutes / 60, separator, minutes % 60);
	}
}

struct Layout (Printable) @local
{
	TzDateTime date;
	DateTimeFormat type;
}

fn usz? Layout.to_format(&self, Formatter* f) @dynamic => to_format(f, self.date, self.type);

fn String format(Allocator allocator, DateTimeFormat type, TzDateTime dt)
{
	return string::format(allocator, "%s", (Layout){ dt, type });
}

fn String tformat(DateTimeFormat dt_format, TzDateTime dt) => format(tmem, dt_format, dt);
fn String TzDateTime.format(self, Allocator allocator, DateTimeFormat dt_format) => format(allocator, dt_format, self);

fn String DateTime.format(self, Allocator allocator, DateTimeFormat dt_format)
{
	return format(allocator, dt_format, self.with_gmt_offset(0));
}

fn usz? DateTime.to_format(&self, Formatter* f) @dynamic => to_format(f, self.with_gmt_offset(0), DATETIME);
fn usz? TzDateTime.to_format(&self, Formatter* f) @dynamic => to_format(f, *self, RFC3339MS);
