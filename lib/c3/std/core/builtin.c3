<* The names that every C3 program has without a prefix. *>
module std::core::builtin;

faultdef NO_MORE_ELEMENT @builtin;
faultdef NOT_FOUND @builtin;
faultdef TYPE_MISMATCH @builtin;
faultdef CAPACITY_EXCEEDED @builtin;
faultdef NOT_IMPLEMENTED @builtin;
faultdef TIMEOUT @builtin;

alias VoidFn = fn void();

<* Gives the variable its old value back when the body is left. *>
macro void @scope(#variable; @body) @builtin
{
	$typeof(#variable) saved = #variable;
	defer #variable = saved;
	@body();
}

macro void @swap(#a, #b) @builtin
{
	$typeof(#a) saved = #a;
	#a = #b;
	#b = saved;
}

<*
 The same bits, read as another type.
 @require $sizeof(expr) == $Type.sizeof : "bitcast needs two types of the same size"
*>
macro bitcast(expr, $Type) @builtin
{
	$if $Type.alignof <= $typeof(expr).alignof:
		return *($Type*)&expr;
	$else
		$Type result @noinit;
		mem::copy(&result, &expr, $Type.sizeof);
		return result;
	$endif
}

<* The value's address, or that of a copy if it has none. *>
macro @addr(#val) @builtin
{
	$if $defined(&#val):
		return &#val;
	$else
		return &&#val;
	$endif
}

<* The value's own bytes. *>
macro char[] @as_char_view(#value) @builtin => ((char*)&#value)[:$sizeof(#value)];

<* The pointer in `v` if it points to a `$Type`, otherwise TYPE_MISMATCH. *>
macro anycast(any v, $Type) @builtin
{
	if (v.type != $Type.typeid) return TYPE_MISMATCH~;
	return ($Type*)v.ptr;
}

<* The value if it is a `$Type`, otherwise TYPE_MISMATCH. *>
macro any.to(self, $Type)
{
	if (self.type != $Type.typeid) return TYPE_MISMATCH~;
	return *($Type*)self.ptr;
}

<* @require self.type == $Type.typeid : "The value is of another type" *>
macro any.as(self, $Type) => *($Type*)self.ptr;

macro any_make(void* ptr, typeid type) @builtin => $$any_make(ptr, type);
<* The same pointer, under another type. *>
macro any.retype_to(&self, typeid type) => $$any_make(self.ptr, type);
<* The same pointer, under its type's inner type. *>
macro any.as_inner(&self) => $$any_make(self.ptr, self.type.inner);

<*
 The enum value with this name, or NOT_FOUND.
 @require $Type.kindof == TypeKind.ENUM : "enum_by_name needs an enum"
*>
macro enum_by_name($Type, String enum_name) @builtin
{
	typeid type = $Type.typeid;
	foreach (i, name : type.names)
	{
		if (name == enum_name) return $Type.from_ordinal(i);
	}
	return NOT_FOUND~;
}

macro @enum_from_value($Type, #value, value) @builtin @deprecated("Use Enum.lookup_field")
{
	foreach (candidate : $Type.values)
	{
		if (candidate.$eval($stringify(#value)) == value) return candidate;
	}
	return NOT_FOUND~;
}

<* The expression's fault, which is empty if it has a value. *>
macro fault @catch(#expr) @builtin
{
	if (catch excuse = #expr) return excuse;
	return {};
}

<* Whether the expression gives no fault. *>
macro bool @ok(#expr) @builtin
{
	if (catch #expr) return false;
	return true;
}

<* Assigns the expression's value to `#v`, or returns its fault and leaves `#v` alone. *>
macro void? @try(#v, #expr) @builtin @maydiscard
{
	var result = #expr;
	if (catch excuse = result) return excuse~;
	#v = result;
}

<* Like `@try`, but the expected fault gives true and a value gives false. *>
macro bool? @try_catch(#v, #expr, fault expected_fault) @builtin
{
	var result = #expr;
	if (catch excuse = result)
	{
		if (excuse == expected_fault) return true;
		return excuse~;
	}
	#v = result;
	return false;
}

<* The fault's name without its module. *>
fn String fault.short_name(self)
{
	String name = self.nameof;
	usz start = name.len;
	while (start && name[start - 1] != ':') start--;
	return name[start:name.len - start];
}

macro String fault.@short_name($self) @const
{
	var $name = $self.nameof;
	return $name[$$str_find($name, "::") + 2..];
}

macro bool @likely(bool #value, $probability = 1.0) @builtin => $$expect(#value, true);
macro bool @unlikely(bool #value, $probability = 1.0) @builtin => $$expect(#value, false);
<* Gives the value, and tells the optimizer what it usually is. *>
macro @expect(#value, expected, $probability = 1.0) @builtin => $$expect(#value, ($typeof(#value))expected);

enum PrefetchLocality { NO_LOCALITY, FAR, NEAR, VERY_NEAR }

macro @prefetch(void* ptr, PrefetchLocality $locality = VERY_NEAR, bool $write = false) @builtin
{
	$$prefetch(ptr, $write ? 1 : 0, $locality.ordinal);
}

<* A vector of the lanes of `v` whose indices follow. *>
macro swizzle(v, ...) @builtin => $$swizzle(v, $vasplat);
<* As `swizzle`, with the lanes of `v2` numbered after those of `v`. *>
macro swizzle2(v, v2, ...) @builtin => $$swizzle2(v, v2, $vasplat);

const MAX_FRAMEADDRESS = 128;

<* The frame of the running function if `n` is 0. Outer frames give null, since they may keep no frame pointer. *>
macro void* get_frameaddress(int n) => n == 0 ? $$frameaddress(0) : null;

<* Where the running function returns to if `n` is 0. Outer frames give null. *>
macro void* get_returnaddress(int n) => n == 0 ? $$returnaddress(0) : null;
