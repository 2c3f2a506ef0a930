<* `tnew`, `talloc` and their kin take from `tmem`, which lasts until the innermost `@pool` ends. *>
module std::core::mem;

<* Frees, when the body is left, all that it took from `tmem`. *>
macro void @pool(usz reserve = 0; @body) @builtin
{
	PoolState outer = allocators::push_pool(reserve);
	defer allocators::pop_pool(outer);
	@body();
}

<* Gives the body, which is usually a thread's, temporary memory of its own from `allocator`. *>
macro void @pool_init(Allocator allocator, usz pool_size, usz reserve_size = 0, usz min_size = 0,
	usz realloc_size = 0; @body) @builtin
{
	TempAllocator pool = { .backing_allocator = allocator, .next_page_size = pool_size };
	TempAllocator* outer = allocators::use_temp(&pool);
	defer pool.release_all();
	defer allocators::use_temp(outer);
	@body();
}

<* Opens a scope of temporary memory, as `@pool` does. *>
fn PoolState temp_push() => allocators::push_pool();
<* Frees what was allocated since `temp_push`. *>
fn void temp_pop(PoolState old_state) => allocators::pop_pool(old_state);

<* Takes a number of bytes, or a type and then gives a pointer to that type. *>
macro tmalloc(#size, usz alignment = 0) @builtin @safemacro @nodiscard @tag("address", "tmalloc_bytes")
{
	$if $typeof(#size) == typeid:
		return talloc($typefrom(#size));
	$else
		return tmalloc_bytes(#size, alignment);
	$endif
}

fn void* tmalloc_bytes(usz size, usz alignment = 0) @nodiscard
{
	if (!size) return null;
	return allocators::innermost_temp().take(size, alignment) ?: alloc::out_of_memory();
}

fn void* tcalloc(usz size, usz alignment = 0) @builtin @nodiscard
{
	void* block = tmalloc_bytes(size, alignment);
	clear(block, size);
	return block;
}

fn void* trealloc(void* ptr, usz size, usz alignment = DEFAULT_MEM_ALIGNMENT) @builtin @nodiscard
{
	if (!ptr || !size) return tcalloc(size, alignment);
	return allocators::innermost_temp().resize(ptr, size, alignment) ?? alloc::out_of_memory();
}

<* Zeroed, or set to `init`. *>
macro tnew($Type, #init = ...) @nodiscard @safemacro
{
	$Type* value = tmalloc_bytes($Type.sizeof, $Type.alignof);
	$if $defined(#init):
		*value = #init;
	$else
		*value = {};
	$endif
	return value;
}

macro temp_with_padding($Type, usz padding, #init = ...) @nodiscard @safemacro
{
	$Type* value = tcalloc($Type.sizeof + padding, $Type.alignof);
	$if $defined(#init):
		*value = #init;
	$endif
	return value;
}

<* Not initialized. *>
macro talloc($Type) @nodiscard => ($Type*)tmalloc_bytes($Type.sizeof, $Type.alignof);
macro temp_alloc($Type) @nodiscard => talloc($Type);

macro talloc_with_padding($Type, usz padding) @nodiscard
{
	return ($Type*)tmalloc_bytes($Type.sizeof + padding, $Type.alignof);
}

<* Not initialized. *>
macro talloc_array($Type, usz elements) @nodiscard
{
	return (($Type*)tmalloc_bytes(alloc::array_size($Type, elements), $Type.alignof))[:elements];
}

<* Zeroed. *>
macro temp_array($Type, usz elements) @nodiscard
{
	return (($Type*)tcalloc(alloc::array_size($Type, elements), $Type.alignof))[:elements];
}

macro @tclone(value) @builtin @nodiscard => tnew($typeof(value), value);
macro @tclone_slice(value) @builtin @nodiscard => alloc::clone_slice(tmem, value);
