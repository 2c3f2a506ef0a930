<* How the language's own values look in memory. *>
module std::core::runtime;

struct ReflectedParam @if(!$defined(ReflectedParam))
{
	String name;
	typeid type;
}

struct AnyRaw
{
	void* ptr;
	typeid type;
}

struct SliceRaw
{
	void* ptr;
	usz len;
}

<* The enum value whose associated value `$name` equals `value`, or NOT_FOUND. *>
macro @enum_lookup_new($Type, $name, value)
{
	$foreach $candidate : $Type.values:
		if ($candidate.$eval($name) == value) return $candidate;
	$endforeach
	return NOT_FOUND~;
}
