import std::io, std::time, std::thread;

fn void main() => @pool()
{
	DateTime date = datetime::from_date(2024, FEBRUARY, 29, 23, 59, 58, 250_000);
	io::printfn("%s %s %d %d", date, date.weekday.name, date.year_day, (long)date.time);
	io::printfn("%s | %s | %s", date.add_seconds(2), date.add_years(1), date.add_months(-14));
	io::printfn("%s | %s", date - 400 * time::DAY, datetime::from_date(1900, MARCH).add_days(-1));
	io::printfn("%s %s", datetime::from_date(1969, DECEMBER, 31).weekday, datetime::from_time((Time)0));
	DateTime birth = datetime::from_date(1990, APRIL, 1);
	io::printfn("%d %d %.1f", date.diff_years(birth), birth.diff_years(date), date.time.diff_days(birth.time));

	TzDateTime east = date.to_gmt_offset(5 * 3600 + 1800);
	foreach (layout : DateTimeFormat.values) io::printn(datetime::tformat(layout, east));
	io::printfn("%s %s %s", east.add_months(1), east.with_gmt_offset(-3600), east == date.to_local());

	foreach (nanos : (long[]){ 0, 999, 1_234_567, 1_500_000_000, 3_723_250_000_000 })
	{
		NanoDuration duration = (NanoDuration)nanos;
		io::printfn("%s %s %d", duration, duration.tunit_str(), duration.to_ms());
	}
	Clock start = clock::now();
	thread::sleep(time::ms(2));
	io::printfn("%s %s", start.mark().to_ms() >= 2, datetime::now().year >= 2024);
}
