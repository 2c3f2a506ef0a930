<* A list of values of any type. The macros that take a type return TYPE_MISMATCH if the element has another. *>
module std::collections::anylist;
import std::collections::interfacelist;

alias AnyPredicate = InterfacePredicate{any};
alias AnyTest = InterfaceTest{any};

typedef AnyList = inline InterfaceList{any};

fn usz AnyList.len(&self) @operator(len) @inline => self.size;
fn any? AnyList.first_any(&self) @inline => self.size ? self.entries[0] : NO_MORE_ELEMENT~;
fn any? AnyList.last_any(&self) @inline => self.size ? self.entries[self.size - 1] : NO_MORE_ELEMENT~;

<* @require index < self.size : "Access out of bounds" *>
fn any AnyList.get_any(&self, usz index) @inline @operator([]) => self.entries[index];

macro AnyList.get(&self, usz index, $Type) => *anycast(self.get_any(index), $Type);
macro AnyList.first(&self, $Type) => *anycast(self.first_any(), $Type);
macro AnyList.last(&self, $Type) => *anycast(self.last_any(), $Type);

macro AnyList.pop(&self, $Type)
{
	if (!self.size) return NO_MORE_ELEMENT~;
	defer self.remove_last();
	return self.last($Type);
}

macro AnyList.pop_first(&self, $Type)
{
	if (!self.size) return NO_MORE_ELEMENT~;
	defer self.remove_first();
	return self.first($Type);
}
