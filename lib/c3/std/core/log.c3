<* Messages with a priority and a category, which go to standard error unless a program sets a logger. *>
module std::core::log;
import std::io, std::time, libc;

<* Whether messages carry their file and line. *>
const FULL_LOG = env::COMPILER_SAFE_MODE || $feature(FULL_LOG);

typedef LogCategory = inline char;
typedef LogTag = char[12];

enum LogPriority : int { VERBOSE, DEBUG, INFO, WARN, ERROR, CRITICAL }

interface Logger
{
	fn void log(LogPriority priority, LogCategory category, LogTag tag, String file, String function, int line,
		String fmt, any[] args);
}

const LogCategory CATEGORY_APPLICATION = (LogCategory)0;
const LogCategory CATEGORY_SYSTEM = (LogCategory)1;
const LogCategory CATEGORY_KERNEL = (LogCategory)2;
const LogCategory CATEGORY_AUDIO = (LogCategory)3;
const LogCategory CATEGORY_VIDEO = (LogCategory)4;
const LogCategory CATEGORY_RENDER = (LogCategory)5;
const LogCategory CATEGORY_INPUT = (LogCategory)6;
const LogCategory CATEGORY_NETWORK = (LogCategory)7;
const LogCategory CATEGORY_SOCKET = (LogCategory)8;
const LogCategory CATEGORY_SECURITY = (LogCategory)9;
const LogCategory CATEGORY_TEST = (LogCategory)10;
const LogCategory CATEGORY_ERROR = (LogCategory)11;
const LogCategory CATEGORY_ASSERT = (LogCategory)12;
const LogCategory CATEGORY_CRASH = (LogCategory)13;
const LogCategory CATEGORY_STATS = (LogCategory)14;
const LogCategory CATEGORY_CUSTOM_START = (LogCategory)100;

tlocal LogCategory default_category = CATEGORY_APPLICATION;
tlocal LogTag current_tag;

const String[] STANDARD_NAMES @local = {
	"APP", "SYSTEM", "KERNEL", "AUDIO", "VIDEO", "RENDER", "INPUT", "NETWORK", "SOCKET", "SECURITY", "TEST", "ERROR",
	"ASSERT", "CRASH", "STATS",
};
String[256] category_names @local;
LogPriority[256] least_priorities @local = { [0..255] = LogPriority.INFO };
StderrLogger stderr_logger @local;
Logger current_logger @local = &stderr_logger;
uint tags_made @local;

macro void verbose(String fmt, ..., LogCategory category = default_category)
{
	call_log(VERBOSE, category, fmt, $vasplat);
}

macro void debug(String fmt, ..., LogCategory category = default_category) => call_log(DEBUG, category, fmt, $vasplat);
macro void info(String fmt, ..., LogCategory category = default_category) => call_log(INFO, category, fmt, $vasplat);
macro void warn(String fmt, ..., LogCategory category = default_category) => call_log(WARN, category, fmt, $vasplat);
macro void error(String fmt, ..., LogCategory category = default_category) => call_log(ERROR, category, fmt, $vasplat);

macro void critical(String fmt, ..., LogCategory category = default_category)
{
	call_log(CRITICAL, category, fmt, $vasplat);
}

macro void call_log(LogPriority prio, LogCategory category, String fmt, args...)
{
	$if FULL_LOG:
		call_log_internal(prio, category, $$FILE, $$FUNC, $$LINE, fmt, args);
	$else
		call_log_internal(prio, category, "", "", 0, fmt, args);
	$endif
}

fn void call_log_internal(LogPriority prio, LogCategory category, String file, String func, int line, String fmt,
	any[] args)
{
	if (prio.ordinal < least_priorities[category].ordinal) return;
	current_logger.log(prio, category, current_tag, file, func, line, fmt, args);
}

<* Makes `new_category` the default within the body. *>
macro void @category_scope(LogCategory new_category; @body)
{
	@scope(default_category)
	{
		default_category = new_category;
		@body();
	};
}

<* Gives the messages within the body a new tag. *>
macro void @tag_scope(String tag_prefix = ""; @body)
{
	@scope(current_tag)
	{
		push_tag(tag_prefix);
		@body();
	};
}

fn void push_tag(String tag_prefix = "")
{
	current_tag = create_tag(tag_prefix);
}

<* A new tag: up to three characters of the prefix, and a serial number. *>
fn LogTag create_tag(String tag_prefix)
{
	char[12] tag;
	(void)io::bprintf(&tag, "%.3s%s%08x", tag_prefix, tag_prefix.len ? "_" : "", ++tags_made);
	return (LogTag)tag;
}

fn LogPriority get_priority_for_category(LogCategory category) => least_priorities[category];

fn String? get_category_name(LogCategory category)
{
	if (category_names[category].len) return category_names[category];
	return (usz)category < STANDARD_NAMES.len ? STANDARD_NAMES[(usz)category] : NOT_FOUND~;
}

fn void set_priority_for_category(LogCategory category, LogPriority new_priority)
{
	least_priorities[category] = new_priority;
}

fn void set_priority_all(LogPriority new_priority)
{
	least_priorities[..] = new_priority;
}

fn void set_category_name(LogCategory category, String name)
{
	category_names[category] = name;
}

fn void set_logger(Logger logger)
{
	current_logger = logger;
}

struct NullLogger (Logger)
{
	void* dummy;
}

fn void NullLogger.log(&self, LogPriority priority, LogCategory category, LogTag tag, String file, String function,
	int line, String fmt, any[] args) @dynamic {}

struct MultiLogger (Logger)
{
	Logger[] loggers;
}

fn void MultiLogger.log(&self, LogPriority priority, LogCategory category, LogTag tag, String file, String function,
	int line, String fmt, any[] args) @dynamic
{
	foreach (logger : self.loggers) logger.log(priority, category, tag, file, function, line, fmt, args);
}

struct StderrLogger (Logger)
{
	void* dummy;
}

fn void StderrLogger.log(&self, LogPriority priority, LogCategory category, LogTag tag, String file, String function,
	int line, String fmt, any[] args) @dynamic => @pool()
{
	long microseconds = (long)time::now();
	Time_t now = microseconds / 1_000_000;
	Tm clock;
	libc::localtime_r(&now, &clock);
	String place = line ? string::tformat(" %s:%d", file, line) : "";
	String message = string::tformat(fmt, ...args);
	io::eprintfn("[%02d:%02d:%02d:%04d]%s [%s] %s",
		clock.tm_hour, clock.tm_min, clock.tm_sec, microseconds / 1000 % 1000, place, priority, message);
}
