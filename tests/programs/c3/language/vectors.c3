import std::io;

struct Money { long cents; }
fn Money Money.add(self, Money other) @operator(+) => { self.cents + other.cents };
fn Money Money.scale(self, int factor) @operator_s(*) => { self.cents * factor };
fn bool Money.equals(self, Money other) @operator(==) => self.cents == other.cents;

fn void main()
{
	int[<4>] v = { 1, 2, 3, 4 };
	v = v * 2 + v.wzyx;
	v.xy = v.yx;
	v.w++;
	io::printfn("%s %s", v, (float[<2>])v.zw / 2);
	io::printfn("%s %s", v == { 7, 6, 8, 10 }, ~v << 1);

	Money price = { 5 };
	price += 2 * price;
	Money[2] pair = { price, price * 1 };
	io::printfn("%d %s %s", price.cents, price != { 15 }, pair[:1] == pair[1..]);
}
