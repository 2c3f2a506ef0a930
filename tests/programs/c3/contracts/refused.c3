faultdef LISTED, OTHER;
int total;

<* @require n > 0 *>
fn void positive(int n) {}

<* @require $defined(value.len) : "needs a length" *>
macro length_of(value) => value.len;

<* @return? LISTED *>
fn int? pick() => OTHER~; // error: is not among the faults

<* @pure *>
fn void count()
{
	total++; // error: cannot use the global
	positive(1); // error: cannot call 'positive'
}

<*
 @param [in] source
 @param [out] target
*>
fn void mix(int* source, int* target)
{
	*source = 1; // error: cannot be changed
	int n = *target; // error: cannot be read
}

<* @param missing *> // error: there is no parameter 'missing'
fn void described(int present) {}

fn void main()
{
	positive(0); // error: @require "n > 0" is violated
	length_of(1); // error: needs a length
}
