// What BL and BTB cannot spell, or can only in part.
module rich;

union Number { int whole; float real; }
union Reals { float[2] pair; float first; }
struct Header @packed { char tag; int length; }
struct Spaced { char first; char second @align(4); }
struct Wide @align(32) { int value; }
struct Event
{
    int kind;
    union { int key; double time; }
    struct place { short x; short y; }
    int[2][3] grid;
}
constdef Level : short { LOW = -5, HIGH = 1000 }
typedef Meters = double;
faultdef TOO_SMALL;

int counter @export = 7;
Wide wide @export = { 9 };

fn int count_up() @export => ++counter;
fn Number number(int whole) @export => { .whole = whole };
fn float sum_reals(Reals reals) @export => reals.pair[0] + reals.pair[1];
fn void fill_header(Header* header) @export { *header = { 1, 500 }; }
fn int header_length(Header header) @export => header.length;
fn Spaced spaced() @export => { 1, 2 };
fn Wide* wide_address() @export => &wide;
fn int wide_value(Wide* value) @export => value.value;
fn Event event() @export => { .kind = 1, .key = 65, .place = { 3, 4 }, .grid = { { 1, 2 }, { 3, 4 }, { 5, 6 } } };
fn int[3] reverse(int[3] items) @export => { items[2], items[1], items[0] };
fn Level highest() @export => HIGH;
fn Meters double_distance(Meters distance) @export => distance * 2;
fn int128 huge() @export => (int128)1 << 100;
fn int? halve(int value) @export => value < 2 ? TOO_SMALL~ : value / 2;
fn int Event.area(&self) @export => self.place.x * self.place.y;
