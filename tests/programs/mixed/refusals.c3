// needs: cc
import support::ledger, support::tally, support::gadget;

fn void main()
{
	ledger::largest(1, 2); // error: 'largest' cannot be used from C3 because it is polymorphic
	ledger::report("%", 1); // error: it takes values of any type
	tally::identity(1); // error: it is polymorphic
	gadget::GADGET_TWICE(1); // error: 'GADGET_TWICE' cannot be used from C3
	Handle closed; // error: the header does not say what 'handle' holds
	ledger::scale(true); // error: no overload of 'scale' takes these arguments
	ledger::withdraw(1); // error: optional
	ledger::describ({}); // error: unknown name 'ledger::describ'
	ledger::main(); // error: unknown name 'ledger::main'
	ledger::OPENING.amount = 1; // error: constant
}
