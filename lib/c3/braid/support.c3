<* What the code that the compiler generates calls. *>
module braid::support;

extern fn int snprintf(char* buffer, usz size, char* format, ...) @local;
extern fn usz strlen(char* text) @local;
extern fn void* malloc(usz size) @local;
extern fn void abort() @local @noreturn;
extern fn int puts(char* text) @local;

// What a typeid points to, as far as it is needed here.
struct TypeInfo @local
{
	char kind;
	TypeInfo* parent;
	DynamicMethod* methods;
}

struct DynamicMethod @local
{
	void* selector;
	void* function;
}

macro String terminated(char* text) @local => (String)text[:strlen(text)];

<* Reports a failed check. The site is a file's name and a function's name, each ended by a zero. *>
fn void fail(char* site, uint line, char* format, long first, long second) @noreturn @noinline
{
	String file = terminated(site);
	String function = terminated(site + file.len + 1);
	char[1024] message @noinit;
	snprintf(&message, message.len, format, first, second);
	$if $defined(builtin::panic):
		builtin::panic(terminated(&message), file, function, line);
	$else
		puts(&message);
	$endif
	abort();
}

fn String[] arguments(int count, char** vector)
{
	String* list = malloc(String.sizeof * count);
	for (int i = 0; i < count; i++) list[i] = terminated(vector[i]);
	return list[:count];
}

fn void* find_method(void* type, void* selector)
{
	for (TypeInfo* info = type; info; info = info.parent)
	{
		for (DynamicMethod* method = info.methods; method && method.selector; method++)
		{
			if (method.selector == selector) return method.function;
		}
	}
	return null;
}

fn bool is_subtype(void* type, void* ancestor)
{
	for (TypeInfo* info = type; info; info = info.parent)
	{
		if (info == ancestor) return true;
	}
	return type == ancestor;
}
