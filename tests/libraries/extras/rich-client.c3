module client;
import rich, std::io;

fn void main()
{
    rich::counter += 10;
    io::printfn("%d %d %d", rich::count_up(), rich::number(42).whole, (int)rich::sum_reals({ .pair = { 1.5, 2.5 } }));
    Header header;
    rich::fill_header(&header);
    io::printfn("%d %d %d %d", Header.sizeof, rich::header_length(header), rich::spaced().second, rich::wide.value);
    Event event = rich::event();
    io::printfn("%d %d %d %d", event.key, rich::event_area(&event), event.grid[2][1], rich::reverse({ 1, 2, 3 })[0]);
    bool succeeds = rich::huge() >> 100 == 1 && !@ok(rich::halve(1));
    io::printfn("%d %d %s %d", (int)rich::highest(), (int)rich::double_distance(2.5), succeeds, rich::halve(8)!!);
}
