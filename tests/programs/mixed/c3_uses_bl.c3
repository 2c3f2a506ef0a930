import std::io;
import support::ledger;

fn bool until_big(String label, int amount)
{
	io::printfn("C3 visits %s", label);
	return amount < 10;
}

fn void main()
{
	io::printfn("%d %s %s %d", ledger::LIMIT, ledger::TITLE, ledger::OPENING.label, ledger::argument_count());
	Entry entry = { "rent", 40, EXPENSE };
	ledger::describe(entry);
	ledger::rename(&entry, "food");
	io::printfn("%s %d %c %s %s %d", entry.label, entry.label.len, entry.label[0], entry.label[1..], entry.kind, ledger::calls);
	entry.label = "fuel";
	foreach (letter : entry.label) io::printf("%c.", letter);
	io::printn(entry.label == "fuel" && entry.label.starts_with("fu"));
	io::printn(entry);
	ledger::motto = "spend";
	ledger::show_motto();
	io::printfn("%d %d %.1f %d", ledger::scale(4), ledger::scale(4, factor: 3), ledger::scale(2.0), ledger::scale("abc"));
	io::printfn("%d %s %d", ledger::twice({ .whole = 21 }), ledger::may_write(Access.READ | Access.WRITE), ledger::sum(1, 2, 3));
	io::printfn("%d %s", ledger::divide(17, 5).remainder, ledger::split("braid", 2).r1);

	io::printn(ledger::withdraw(30)!!);
	if (catch failure = ledger::withdraw(300)) io::printn(failure);
	io::printn(ledger::withdraw(101) ?? -1);

	ledger::each({ ledger::OPENING, entry, ledger::OPENING }, &until_big);
	ledger::each({ entry }, fn (label, amount) => (io::printfn("lambda visits %s", label) ?? 0) > 0);
	Visit visit = ledger::visitor();
	visit("direct", 1);

	String[3] words = { "a", "b", "c" };
	ledger::swap_ends(&words);
	ledger::fill(&words[1]);
	io::printn(words);
	Account account;
	ledger::open_account(&account, "Ada");
	io::printfn("%s %s", account.owner, account.history);
}
