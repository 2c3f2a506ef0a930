// panics: @require "count > 1" is violated: too few
// panics: blames_the_caller.c3:9
<* @require count > 1 : "too few" *>
fn void share(usz count) {}

fn void main(String[] args)
{
	share(args.len + 1);
	share(args.len);
}
