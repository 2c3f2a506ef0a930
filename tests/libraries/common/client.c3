module client;
import geo, std::io;

fn void main()
{
    Point point = geo::scale({ 1.5, 2 }, 4);
    io::printfn("%d %d", (int)point.x, (int)point.y);
    io::printfn("%d %d", geo::next_color(GREEN).ordinal, geo::apply(fn (value) => value * 2, 5));
    int[3] values = { 1, 20, 300 };
    io::printfn("%d %s", geo::total(&values), geo::tail("a library", 2));
    Shape shape = geo::make_shape("wedge");
    io::printfn("%d %d %d %d", geo::perimeter(&shape), shape.label.len, shape.measure(7), Shape.sizeof);
}
