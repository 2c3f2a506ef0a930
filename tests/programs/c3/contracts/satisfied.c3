import std::io;

faultdef TOO_BIG;

struct Cell { int value; }

<*
 @param [&in] source
 @param [out] result
 @require limit > 0,
          source.value >= 0 : "no negative cells"
 @ensure *result <= limit
 @return? TOO_BIG
 @custom "ignored"
*>
fn void? copy(Cell* source, int* result, int limit)
{
	if (source.value > limit) return TOO_BIG~;
	*result = source.value;
}

// A constant argument decides the first half, and the second is then never looked at.
<* @require cell == null || cell.value > 0 *>
fn bool is_set(Cell* cell) => cell != null;

fn void main()
{
	int result;
	copy(&&(Cell){ 3 }, &result, 5)!!;
	io::printfn("%d %s %s", result, @catch(copy(&&(Cell){ 9 }, &result, 5)), is_set(null));
}
