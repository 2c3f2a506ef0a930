// needs: cc
import support::arrays;

fn void main()
{
	Badge badge = arrays::make_badge();
	Note* note = arrays::shared_note();
	arrays::printf("%s %s\n", badge.name, note.text);
	arrays::puts(badge.name);
	arrays::puts(note.text);
	arrays::printf("%s\n", arrays::libc_name);
}
