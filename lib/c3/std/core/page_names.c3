<* Names from before C3 0.7 that its standard-library page still uses. *>
module std::core::page_names;

constdef IteratorResult : inline fault { NO_MORE_ELEMENT = builtin::NO_MORE_ELEMENT }
constdef SearchResult : inline fault { MISSING = builtin::NOT_FOUND }
constdef CastResult : inline fault { TYPE_MISMATCH = builtin::TYPE_MISMATCH }
constdef AllocationFailure : inline fault
{
	OUT_OF_MEMORY = mem::OUT_OF_MEMORY,
	CHUNK_TOO_LARGE = mem::INVALID_ALLOC_SIZE,
}

constdef ConversionResult : inline fault
{
	VALUE_OUT_OF_RANGE = types::VALUE_OUT_OF_RANGE,
	VALUE_OUT_OF_UNSIGNED_RANGE = types::VALUE_OUT_OF_UNSIGNED_RANGE,
}

constdef UnicodeResult : inline fault
{
	INVALID_UTF8 = string::INVALID_UTF8,
	INVALID_UTF16 = string::INVALID_UTF16,
	CONVERSION_FAILED = string::CONVERSION_FAILED,
}

<* Calls `builtin::panic`. Each text may be a String or zero-terminated. *>
macro void panic(message, file, function, uint line) @builtin
{
	builtin::panic(as_string(message), as_string(file), as_string(function), line);
}

macro String as_string(text) @local
{
	$if $typeof(text) == String:
		return text;
	$else
		return ((ZString)text).str_view();
	$endif
}
