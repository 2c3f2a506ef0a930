module tools;
fn String kind() => "tools";

module tools::text;
fn String kind() => "text";
fn String secret() @private => "secret";
fn String chosen() @weak => "weak";
fn String chosen() => "strong";
fn String shout() @builtin => "builtin";

module app;
// The modules above an imported one are visible too.
import tools::text @public, std::io;
alias words = module tools::text;

const HAS_EXTRA = $defined(extra);
fn int extra() @if(false) => 1;

fn void early() @init => io::printn("before main");

fn void main()
{
	io::printfn("%s %s %s %s", tools::kind(), words::kind(), text::secret(), text::chosen());
	io::printfn("%s %s", shout(), HAS_EXTRA);
}
