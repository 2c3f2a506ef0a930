// panics: count > 1
<* @require count > 1 *>
fn void share(usz count) {}

alias Sharer = fn void(usz);

fn void main()
{
	Sharer indirect = &share;
	indirect(1);
}
