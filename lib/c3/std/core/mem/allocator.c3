<* Where releases before 0.7.11 kept what is now in `alloc` and `allocators`. *>
module std::core::mem::allocator;

const DEFAULT_SIZE_PREFIX = usz.sizeof;
const DEFAULT_SIZE_PREFIX_ALIGNMENT = usz.alignof;

fn Allocator heap() @inline => mem;
fn Allocator temp() @inline => tmem;

alias malloc = alloc::malloc;
alias malloc_try = alloc::malloc_try;
alias malloc_aligned = alloc::malloc_aligned;
alias calloc = alloc::calloc;
alias calloc_try = alloc::calloc_try;
alias calloc_aligned = alloc::calloc_aligned;
alias realloc = alloc::realloc;
alias realloc_try = alloc::realloc_try;
alias realloc_aligned = alloc::realloc_aligned;
alias free = alloc::free;
alias free_aligned = alloc::free_aligned;
alias new = alloc::new;
alias new_try = alloc::new_try;
alias new_aligned = alloc::new_aligned;
alias new_with_padding = alloc::new_with_padding;
alias alloc = alloc::alloc;
alias alloc_try = alloc::alloc_try;
alias alloc_aligned = alloc::alloc_aligned;
alias alloc_with_padding = alloc::alloc_with_padding;
alias new_array = alloc::new_array;
alias new_array_try = alloc::new_array_try;
alias new_array_aligned = alloc::new_array_aligned;
alias alloc_array = alloc::alloc_array;
alias alloc_array_try = alloc::alloc_array_try;
alias alloc_array_aligned = alloc::alloc_array_aligned;
alias realloc_array = alloc::realloc_array;
alias realloc_array_try = alloc::realloc_array_try;
alias realloc_array_aligned = alloc::realloc_array_aligned;
alias clone = alloc::clone;
alias clone_slice = alloc::clone_slice;
alias clone_aligned = alloc::clone_aligned;
alias clone_any = alloc::clone_any;

alias thread_allocator = allocators::thread_allocator;
alias LIBC_ALLOCATOR = allocators::LIBC_ALLOCATOR;
alias NULL_ALLOCATOR = allocators::NULL_ALLOCATOR;
alias wrap = allocators::wrap;
alias new_temp_allocator = allocators::new_temp_allocator;
alias new_backed_allocator = allocators::new_backed_allocator;
alias push_pool = allocators::push_pool;
alias pop_pool = allocators::pop_pool;
alias destroy_temp_allocators = allocators::destroy_temp_allocators;
alias alignment_for_allocation = allocators::alignment_for_allocation;
alias @aligned_alloc = allocators::@aligned_alloc;
alias @aligned_alloc_fn = allocators::@aligned_alloc_fn;
alias @aligned_free = allocators::@aligned_free;
alias @aligned_free_fn = allocators::@aligned_free_fn;
alias @aligned_realloc = allocators::@aligned_realloc;
alias @aligned_realloc_fn = allocators::@aligned_realloc_fn;
