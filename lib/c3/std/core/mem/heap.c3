<* `new`, `alloc` and `malloc` take from `mem`, the thread's current allocator. *>
module std::core::mem;

<* Takes a number of bytes, or a type and then gives a pointer to that type. Panics if there is no memory. *>
macro malloc(#size) @builtin @safemacro @nodiscard @tag("address", "malloc_bytes")
{
	$if $typeof(#size) == typeid:
		return ($typefrom(#size)*)malloc_bytes($typefrom(#size).sizeof);
	$else
		return malloc_bytes(#size);
	$endif
}

fn void* malloc_bytes(usz size) @nodiscard => malloc_checked(size) ?? alloc::out_of_memory();
fn void* calloc(usz size) @builtin @nodiscard => alloc::calloc(mem, size);

<* The bytes that are added are zero. *>
fn void* realloc(void* ptr, usz new_size) @builtin @nodiscard
{
	return realloc_checked(ptr, new_size) ?? alloc::out_of_memory();
}

fn void free(void* ptr) @builtin @inline => alloc::free(mem, ptr);

<* Returns a fault if there is no memory. *>
fn void*? malloc_checked(usz size) @builtin
{
	if (mem.type == LibcAllocator.typeid && size) return allocators::libc_acquire_growable(size);
	return alloc::malloc_try(mem, size);
}

fn void*? calloc_checked(usz size) @builtin => alloc::calloc_try(mem, size);

fn void*? realloc_checked(void* ptr, usz new_size) @builtin
{
	if (!ptr) return calloc_checked(new_size);
	if (mem.type == LibcAllocator.typeid && new_size) return allocators::libc_resize_zeroed(ptr, new_size);
	return alloc::realloc_try(mem, ptr, new_size);
}

<* The block must go back through `free_aligned`. *>
fn void* malloc_aligned(usz size, usz alignment) @builtin @nodiscard
{
	return alloc::malloc_aligned(mem, size, alignment) ?? alloc::out_of_memory();
}

fn void* calloc_aligned(usz size, usz alignment) @builtin @nodiscard
{
	return alloc::calloc_aligned(mem, size, alignment) ?? alloc::out_of_memory();
}

fn void* realloc_aligned(void* ptr, usz new_size, usz alignment) @builtin @nodiscard
{
	return alloc::realloc_aligned(mem, ptr, new_size, alignment) ?? alloc::out_of_memory();
}

fn void free_aligned(void* ptr) @builtin => alloc::free_aligned(mem, ptr);

<*
 One value on the heap, which is `#init` or else zero.
 @require $Type.alignof <= DEFAULT_MEM_ALIGNMENT : "Use 'new_aligned' for a type with this alignment"
*>
macro new($Type, #init = ...) @nodiscard @safemacro
{
	$if $defined(#init):
		return alloc::new(mem, $Type, #init);
	$else
		return alloc::new(mem, $Type);
	$endif
}

<* With `padding` more bytes after the value. *>
macro new_with_padding($Type, usz padding, #init = ...) @nodiscard @safemacro
{
	$Type* value = calloc($Type.sizeof + padding);
	$if $defined(#init):
		*value = #init;
	$endif
	return value;
}

macro new_aligned($Type, #init = ...) @nodiscard @safemacro
{
	$Type* value = calloc_aligned($Type.sizeof, $Type.alignof);
	$if $defined(#init):
		*value = #init;
	$endif
	return value;
}

<* Like `new`, but not initialized. *>
macro alloc($Type) @nodiscard => alloc::alloc(mem, $Type);
macro alloc_with_padding($Type, usz padding) @nodiscard => ($Type*)alloc::malloc(mem, $Type.sizeof + padding);
macro alloc_aligned($Type) @nodiscard => ($Type*)malloc_aligned($Type.sizeof, $Type.alignof);

macro new_array($Type, usz elements) @nodiscard => alloc::new_array(mem, $Type, elements);
macro new_array_aligned($Type, usz elements) @nodiscard => alloc::new_array_aligned(mem, $Type, elements);
macro alloc_array($Type, usz elements) @nodiscard => alloc::alloc_array(mem, $Type, elements);
macro alloc_array_aligned($Type, usz elements) @nodiscard => alloc::alloc_array_aligned(mem, $Type, elements);

<* A copy on the heap. *>
macro @clone(value) @builtin @nodiscard => alloc::clone(mem, value);
macro @clone_slice(value) @builtin @nodiscard => alloc::clone_slice(mem, value);
macro @clone_aligned(value) @builtin @nodiscard => alloc::clone_aligned(mem, value);

<* Makes `allocator` the one behind `mem` while the body runs. *>
macro void @scoped(Allocator allocator; @body())
{
	Allocator outer = allocators::thread_allocator;
	allocators::thread_allocator = allocator;
	defer allocators::thread_allocator = outer;
	@body();
}

<* Makes the temporary allocator the one behind `mem` while the body runs. *>
macro void @tscoped(; @body())
{
	@scoped(tmem)
	{
		@body();
	};
}

<* Gives the body an allocator that uses `$size` bytes of stack before it turns to the heap. *>
macro void @stack_mem(usz $size; @body(Allocator mem)) @builtin
{
	char[$size] buffer @noinit;
	OnStackAllocator on_stack;
	on_stack.init(&buffer, allocators::thread_allocator);
	defer on_stack.free();
	@body(&on_stack);
}

<* Like `@stack_mem`, but the allocator is the one behind `mem`. *>
macro void @stack_pool(usz $size; @body) @builtin
{
	@stack_mem($size; Allocator on_stack)
	{
		@scoped(on_stack)
		{
			@body();
		};
	};
}

<* Prints what the body allocated and did not free. *>
macro void @report_heap_allocs_in_scope($enabled = true; @body())
{
	$if $enabled:
		TrackingAllocator tracker;
		tracker.init(mem);
		defer tracker.free();
		defer tracker.print_report();
		@scoped(&tracker)
		{
			@body();
		};
	$else
		@body();
	$endif
}

<* Panics in a safe build if the body leaves anything allocated. *>
macro void @assert_leak($report = true; @body()) @builtin
{
	$if env::COMPILER_SAFE_MODE:
		TrackingAllocator tracker;
		tracker.init(mem);
		defer tracker.free();
		defer tracker.assert_no_leaks($report);
		@scoped(&tracker)
		{
			@body();
		};
	$else
		@body();
	$endif
}

macro TrackingEnv* get_tracking_env() => &&(TrackingEnv){ $$FILE, $$FUNC, $$LINE };
