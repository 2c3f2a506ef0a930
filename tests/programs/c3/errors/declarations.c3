module library;
fn void hidden() @private {}
fn void shown() {}

module app;
import library;
import nowhere; // error: there is no module 'nowhere'

struct Loop { Loop inner; } // error: in terms of itself
struct Twice { int a; int a; } // error: another member called 'a'
interface Shape { fn int sides(); }
struct Blob (Shape) { int size; } // error: lacks 'sides'
enum Side { LEFT, RIGHT }

fn int forgetful(bool flag) // error: not every path returns
{
	if (flag) return 1;
}

fn int* dangling()
{
	int local;
	return &local; // error: gone once the function returns
}

fn void main()
{
	library::hidden(); // error: is private
	shown(); // error: is in another module
	int count;
	{ int count; } // error: declared already
	cuont++; // error: unknown name 'cuont'
	switch (Side.LEFT) { case LEFT: break; } // error: does not handle RIGHT
	var capture = fn int() => count; // error: a lambda cannot use 'count'
}
