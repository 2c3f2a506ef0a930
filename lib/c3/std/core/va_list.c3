// A `va_list` that C has passed to a C3 function.
module std::core::cinterop;

const USE_STACK_VALIST = env::WIN32 || (env::DARWIN && env::AARCH64);

module std::core::cinterop @if(USE_STACK_VALIST);

typedef CVaList = void*;

macro CVaList.next(&self, $Type)
{
	$Type* slot = (void*)*self;
	*self = (CVaList)((char*)slot + mem::aligned_offset($Type.sizeof, 8));
	return *slot;
}

module std::core::cinterop @if(env::X86_64 && !env::WIN32);

struct CVaListData
{
	uint gp_offset;
	uint fp_offset;
	void* overflow_arg_area;
	void* reg_save_area;
}

typedef CVaList = CVaListData*;

const uint INTEGER_REGISTERS_END @local = 6 * 8;
const uint FLOAT_REGISTERS_END @local = INTEGER_REGISTERS_END + 8 * 16;

<* @require $Type.sizeof <= 8 : "Only numbers and pointers of up to 64 bits can be read" *>
macro CVaList.next(self, $Type) => *($Type*)next_slot((CVaListData*)self, types::is_float($Type));

fn void* next_slot(CVaListData* list, bool is_float) @local
{
	uint* offset = is_float ? &list.fp_offset : &list.gp_offset;
	if (*offset < (is_float ? FLOAT_REGISTERS_END : INTEGER_REGISTERS_END))
	{
		defer *offset += is_float ? 16 : 8;
		return list.reg_save_area + *offset;
	}
	defer list.overflow_arg_area += 8;
	return list.overflow_arg_area;
}
