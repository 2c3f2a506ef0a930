module shapes;
import std::io;

faultdef TOO_ROUND;
enum Kind { SQUARE, CIRCLE }
typedef Metres = int;
bitstruct Edges : char { bool top; bool bottom; }

struct Angle (Printable) { int degrees; }
fn usz? Angle.to_format(&self, Formatter* f) @dynamic => f.printf("%d deg", self.degrees);

struct Origin (Printable) { int unused; }
fn String Origin.to_constant_string(&self) @dynamic => "origin";

struct Size { Metres wide, high; }
struct Shape { Kind kind; Size size; Angle tilt; Edges edges; String[] tags; }

fn void? shout(void* count, char c)
{
	(*(int*)count)++;
	io::putchar(c.to_upper());
}

fn void main()
{
	Angle angle = { 45 };
	Angle* missing;
	ZString no_text;
	io::printn((Shape){ CIRCLE, { 2, 3 }, angle, { .top }, { "a", "b" } });
	io::printfn("%s, %s, %s, %s, %s", angle, &angle, missing, (Origin){}, no_text);
	io::printfn("[%8s] [%-8s] [%8s] [%-8s]", angle, angle, Kind.SQUARE, (int[2]){ 1, 2 });
	io::printfn("%s %s %s %.3s", (int[2][2]){ { 1, 2 }, { 3, 4 } }, (bool[<2>]){ true, false }, TOO_ROUND, "abcdef");

	int count;
	Formatter formatter;
	formatter.init(&shout, &count);
	usz len = formatter.printf("%s and %5s\n", angle, "more")!!;
	io::printfn("%d %d", len, count);

	char[64] buffer;
	String[3] wrong = { "%d %d", "%q", "%d" };
	io::printn(@catch(io::bprintf(&buffer, wrong[0], 1)));
	io::printn(@catch(io::bprintf(&buffer, wrong[1], 1)));
	io::printn(@catch(io::bprintf(&buffer, wrong[2], "text")));
	io::printn(@catch(io::bprintf(buffer[:3], "%d", 1234)));

	String long_text = string::tformat("%2000s|%-700d|", "right", 5);
	io::printfn("%d %s %c", long_text.len, long_text[1993:10], long_text[^1]);
}
