// Imported by BL and BTB.
module plane;
import std::io;

enum Shape : char { CIRCLE, SQUARE }
struct Point { int x; int y; }
struct Marker { String name; Point at; Shape shape; Marker* next; }
struct Packet @packed { char tag; int length; }
struct Cell { int kind; union { int whole; float real; } }
alias Filter = fn bool(String name);
faultdef NEGATIVE;

const int SIDES = 4;
const String UNIT = "metres";
const Point ORIGIN = { 1, 2 };
int started;
int[3] table = { 5, 6, 7 };

fn void start() @init { started = 41; }
fn void stop() @finalizer { io::printn("C3 stops"); }

fn int Point.sum(self) => self.x + self.y;
fn void Point.shift(&self, int by = 10) { self.x += by; }

fn void show(Marker* marker) => io::printfn("%s %d %s", marker.name, marker.at.x, marker.shape);
fn Marker marker_at(int x) => { "made in C3", { x, 0 }, SQUARE, null };
fn String first_word(String text) => text[:text.index_of(" ") ?? text.len];
fn int length_of(Packet* packet) => packet.length;
fn int whole_of(Cell cell) => cell.whole;
fn usz measure(ZString text) => text.len();

fn int? root(int square)
{
	if (square < 0) return NEGATIVE~;
	int result;
	while ((result + 1) * (result + 1) <= square) result++;
	return result;
}

fn void? require(bool condition) { if (!condition) return NEGATIVE~; }

fn int count(String[] names, Filter filter)
{
	int found;
	foreach (name : names) if (filter(name)) found++;
	return found;
}

fn int total(int... values)
{
	int sum;
	foreach (value : values) sum += value;
	return sum;
}

macro doubled(value) => value * 2;
fn int hidden() @private => 1;
fn int128 huge() => 1;
fn void main() => io::printn("the plane's own main");
