module shapes;
import std::io, std::math, std::collections::list, std::collections::map;

faultdef NOT_A_SHAPE;

enum Kind : int (String label, int corners)
{
	CIRCLE { "circle", 0 },
	SQUARE { "square", 4 },
}

interface Shape
{
	fn double area();
}

struct Tile (Shape)
{
	Kind kind;
	double size;
}

<* @require self.size > 0 *>
fn double Tile.area(&self) @dynamic
{
	switch (self.kind)
	{
		case CIRCLE: return math::PI * self.size * self.size / 4;
		case SQUARE: return self.size * self.size;
	}
}

<* Reads a line such as "square 2". *>
fn Tile? parse(String line)
{
	String[] words = line.tsplit(" ");
	if (words.len != 2) return NOT_A_SHAPE~;
	return { .kind = Kind.lookup_field(label, words[0])!, .size = words[1].to_double()! };
}

fn void main() => @pool()
{
	List{Tile} tiles;
	HashMap{String, int} counts;
	foreach (line : (String[]){ "square 2", "circle 1", "blob", "square 0.5" })
	{
		Tile? tile = parse(line);
		if (catch reason = tile)
		{
			io::printfn("skipped '%s': %s", line, reason);
			continue;
		}
		tiles.push(tile);
		counts[tile.kind.label] = (counts[tile.kind.label] ?? 0) + 1;
	}
	double total;
	for (usz i = 0; i < tiles.len(); i++)
	{
		Shape shape = &tiles[i];
		total += shape.area();
	}
	io::printfn("%d squares, and %.2f in all", counts["square"]!!, total);
}
