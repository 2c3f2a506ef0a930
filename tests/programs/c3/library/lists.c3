import std::io, std::collections;

struct Wide
{
	int value @align(64);
}

List{int} on_heap = list::ONHEAP{int};

fn void growable()
{
	List{int} list;
	list.init(mem, 3);
	defer list.free();
	for (int i = 0; i < 40; i++) list.push(i * i % 7);
	io::printfn("%d %d %d", list.len(), list.capacity, list.byte_size());
	io::printfn("%d removed", list.remove_if(fn (value) => *value == 4));
	io::printfn("%d removed", list.retain_using_test(fn (value, limit) => *value >= *(int*)limit, &&1));
	io::printfn("%d %d %s", list.index_of(2)!!, list.rindex_of(2)!!, @catch(list.index_of(9)));
	io::printfn("%s %s %d", list.remove_first_item(2), list.remove_last_item(9), list.remove_item(1));
	list.insert_at(2, 8);
	list.push_front(7);
	list.reverse();
	io::printn(list);
	io::printn(list.to_tarray());
}

fn void storage()
{
	@pool() { on_heap.push_all({ 1, 2, 3 }); };
	io::printfn("%s %s", on_heap, on_heap.allocator.ptr == mem.ptr);
	on_heap.free();

	List{Wide} wide;
	wide.init(mem);
	defer wide.free();
	for (int i = 0; i < 100; i++) wide.push({ i });
	io::printfn("%d %d", (uptr)&wide[0] % 64, wide[99].value);
}

fn void fixed()
{
	ElasticArray{int, 4} array;
	io::printn(array.push_all_to_limit({ 1, 2, 3, 4, 5, 6 }));
	io::printn(@catch(array.push_try(7)));
	array.remove_at(1);
	array.push_front(0);
	io::printn(array);

	RingBuffer{int[3]} ring;
	for (int i = 1; i <= 5; i++) ring.push(i);
	io::printfn("%s %d %d", ring, ring[0], ring.pop()!!);
}

fn void linked()
{
	LinkedList{String} list = linkedlist::@tnew{String}({ "b", "d", "b" });
	io::printfn("%s", linkedlist::@tnew{String}());
	list.push_front("a");
	list.insert_at(2, "c");
	io::printfn("%s %d", list, list.rindex_of("b")!!);
	io::printn(list.remove("b"));
	foreach_r (word : list.array_view()) io::print(word);
	io::printfn(" %s %s", list.pop_front()!!, list.pop()!!);
}

fn void queues()
{
	PriorityQueue{int} least;
	PriorityQueueMax{int} greatest;
	foreach (value : (int[]){ 5, 3, 9, 1, 7, 3, 8, 2 })
	{
		least.push(value);
		greatest.push(value);
	}
	io::printfn("%s %s", least.heap, greatest.heap);
	while (try value = least.pop()) io::printf("%d%d ", value, greatest.pop()!!);
	io::printn();
}

fn void mixed()
{
	AnyList list;
	list.init(mem);
	defer list.free();
	list.push(0.5);
	list.push(1);
	list.push("two");
	list.set(1, true);
	io::printfn("%s %s", list.array_view(), @catch(list.get(0, int)));
	io::printfn("%s %s %d", list.pop(String)!!, list.pop_first(double)!!, list.len());
}

fn void main() => @pool()
{
	growable();
	storage();
	fixed();
	linked();
	queues();
	mixed();
}
