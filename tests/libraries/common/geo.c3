module geo;

struct Point { float x; float y; }
enum Color : char { RED, GREEN, BLUE }
alias Step = fn int(int);
struct Shape
{
    Point origin;
    Color color;
    int[3] sides;
    String label;
    Shape* next;
    Step measure;
}

fn Point scale(Point point, float factor) @export => { point.x * factor, point.y * factor };
fn Color next_color(Color color) @export => Color.from_ordinal((color.ordinal + 1) % 3);
fn int apply(Step step, int value) @export => step(step(value));
fn long total(int[] values) @export
{
    long sum;
    foreach (value : values) sum += value;
    return sum;
}
fn String tail(String text, int skipped) @export => text[skipped..];
fn Shape make_shape(String label) @export => { { 1, 2 }, BLUE, { 3, 4, 5 }, label, null, &square };
fn int perimeter(Shape* shape) @export => shape.sides[0] + shape.sides[1] + shape.sides[2];

fn int square(int side) => side * side;
