import std::io;
import counting @from("support/tally.btb");

fn int Counter.doubled(self) => self.count * 2;

fn void main()
{
	char[counting::CAPACITY] room;
	io::printfn("%d %s %d", room.len, counting::GREETING, counting::answer);
	Counter counter = { .name = "sheep", .count = 1 };
	counter.add();
	(&counter).add(4);
	Counter.add(&counter, 6);
	counting::show(counter);
	counting::show(counter.doubled());
	counting::show(2.5);
	io::printfn("%d %d %d", counting::bounds({ 4, 5, 6 }).r1, counting::pad("ab"), counting::pad("ab", width: 5));
	io::printfn("%s %s", counting::is_angry(counting::ANGRY), counting::is_angry(CALM));
	io::printfn("%d %d", counting::apply(fn int(String text) => (int)text.len), counting::units_dozen());
}
