// Maps and sets are visited in the order that they have under c3c.
import std::io, std::collections;

fn void by_number()
{
	HashMap{int, int} squares;
	io::printn(squares);
	for (int i = -10; i < 45; i++) squares[i * 3] = i * i;
	for (int i = 0; i < 100; i += 2) (void)squares.remove(i);
	io::printn(squares);
	io::printfn("%d %d %s %s", squares.len(), squares.table.len, squares.has_value(81), @catch(squares[1]));
	HashMap{int, int} copy;
	copy.tinit_from_map(&squares);
	io::printn(copy.tkeys());
	foreach (value : copy.value_iter()) io::printf("%d ", value);
	io::printn();
}

fn void by_word()
{
	HashMap{String, int} counts;
	counts.init(mem, 2);
	defer counts.free();
	char[] text = "the cat and the dog and the extraordinarily long-winded bird saw a cat".tcopy();
	foreach (word : ((String)text).tsplit(" ")) counts[word] = counts.@get_or_set(word, 0) + 1;
	text[..] = '?';
	counts.@each(; String word, int count) { io::printf("%s=%d ", word, count); };
	*counts.get_or_create_ref("new") += 5;
	io::printfn("%s %s %d", counts.set("cat", 0), counts.set("fox", 0), counts["new"]!!);
}

fn void in_order()
{
	LinkedHashMap{String, int} map;
	map.tinit_with_key_values("z", 1, "y", 2, "x", 3);
	map.remove("z");
	map["z"] = 4;
	map["y"] = 5;
	io::printn(map);
	LinkedHashSet{long} set;
	set.tinit_with_values(30, 10, 20, 10);
	io::printn(set);
}

fn void algebra()
{
	HashSet{int} evens;
	HashSet{int} triples;
	io::printn(evens);
	for (int i = 0; i < 40; i += 2) evens.add(i);
	for (int i = 0; i < 40; i += 3) triples.add(i);
	io::printn(evens);
	io::printn(evens.tset_union(&triples));
	io::printn(evens.tintersection(&triples));
	io::printn(evens.tdifference(&triples));
	io::printn(evens.tsymmetric_difference(&triples));
	HashSet{int} both = evens.tintersection(&triples);
	io::printfn("%s %s", both.is_subset(&evens), evens.is_subset(&both));
	HashSetIterator{int} cursor = both.iter();
	while (try value = cursor.next()) io::printf("%d ", value);
	io::printn(@catch(cursor.next()));
}

fn void objects()
{
	Object* root = object::new_obj(mem);
	defer root.free();
	root.set("name", "braid");
	root.set("ratio", 1.5);
	Object* list = root.get_or_create_obj("list");
	list.push(-1);
	list.push(true);
	list.push(null);
	root.get_or_create_obj("empty");
	io::printfn("%s", root);
	io::printfn("%d %s %s", list.get_int_at(0)!!, @catch(root.get_bool("name")), @catch(root.get("none")));
}

fn void main() => @pool()
{
	by_number();
	by_word();
	in_order();
	algebra();
	objects();
}
