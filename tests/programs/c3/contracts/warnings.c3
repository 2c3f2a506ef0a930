import std::io;

<*
 * @require n > 0 // warning: only prose
*>
fn int starred_inside(int n) => n;

/**
 * @require no_such_name > 0 // warning: is ignored
 */
fn int stale(int n) => n;

<* @deprecated "use stale" *>
fn int old(int n) => n;

fn void main()
{
	io::printn(starred_inside(-1) + stale(2));
	io::printn(old(3)); // warning: 'old' is deprecated: use stale
}
