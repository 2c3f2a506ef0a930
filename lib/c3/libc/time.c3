// <time.h>
module libc;

alias Time_t = long;
alias Clock_t = CLong;
alias TimeOffset = CLong;

const int TIME_UTC = 1;
const CLOCKS_PER_SEC = env::WIN32 ? 1000 : 1000000;

struct Tm
{
	CInt tm_sec;
	CInt tm_min;
	CInt tm_hour;
	CInt tm_mday;
	CInt tm_mon;
	CInt tm_year;
	CInt tm_wday;
	CInt tm_yday;
	CInt tm_isdst;
	TimeOffset tm_gmtoff @if(!env::WIN32);
	char* tm_zone @if(!env::WIN32);
}

struct TimeSpec
{
	Time_t s;
	CLong ns;
}

extern fn Clock_t clock();
extern fn Time_t time(Time_t* timer) @cname(env::WIN32 ??? "_time64" : "time");
extern fn double difftime(Time_t time1, Time_t time2) @cname(env::WIN32 ??? "_difftime64" : "difftime");
extern fn Time_t mktime(Tm* time) @cname(env::WIN32 ??? "_mktime64" : "mktime");
extern fn Time_t timegm(Tm* timeptr) @cname(env::WIN32 ??? "_mkgmtime64" : "timegm");
extern fn Tm* gmtime(Time_t* timer) @cname(env::WIN32 ??? "_gmtime64" : "gmtime");
extern fn Tm* localtime(Time_t* timer) @cname(env::WIN32 ??? "_localtime64" : "localtime");
extern fn ZString ctime(Time_t* timer) @cname(env::WIN32 ??? "_ctime64" : "ctime");
extern fn ZString asctime(Tm* timeptr);
extern fn usz strftime(char* dest, usz maxsize, ZString format, Tm* timeptr);

module libc @if(env::POSIX);

extern fn Tm* gmtime_r(Time_t* timer, Tm* buf);
extern fn Tm* localtime_r(Time_t* timer, Tm* result);
extern fn ZString asctime_r(Tm* timeptr, char* buf);
extern fn ZString strptime(char* buf, ZString format, Tm* tm);
extern fn CInt timespec_get(TimeSpec* ts, CInt base);
extern fn CInt nanosleep(TimeSpec* req, TimeSpec* remaining);
