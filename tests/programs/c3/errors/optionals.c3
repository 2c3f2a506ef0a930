fn int? find() => 1;

fn void main()
{
	int plain = find(); // error: its fault is not handled
	find(); // error: its fault is not handled
	find()!; // error: '!' returns a fault
	int n = 1 ?? 2; // error: not optional
	if (try value = 3) {} // error: not optional
	int? later = find();
	if (catch later) {}
	int still = later; // error: its fault is not handled
}

fn void? cleanup()
{
	defer find()!; // error: cannot leave a defer
}
