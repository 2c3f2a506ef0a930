<* Lines of values with a separator between them. Quotes have no special meaning. *>
module std::encoding::csv;
import std::io;

struct CsvReader
{
	InStream stream;
	String separator;
}

struct CsvRow (Printable)
{
	String[] list;
	String row;
	Allocator allocator;
}

fn usz? CsvRow.to_format(&self, Formatter* f) @dynamic => f.printf("%s", self.list);
fn usz CsvRow.len(&self) @operator(len) => self.list.len;
fn String CsvRow.get_col(&self, usz col) @operator([]) => self.list[col];

fn void CsvRow.free(&self)
{
	alloc::free(self.allocator, self.list.ptr);
	alloc::free(self.allocator, self.row.ptr);
	*self = {};
}

fn void CsvReader.init(&self, InStream stream, String separator = ",")
{
	*self = { stream, separator };
}

<* Gives `io::EOF` after the last row. *>
fn CsvRow? CsvReader.read_row(self, Allocator allocator)
{
	String row = io::readline(allocator, self.stream)!;
	return { row.split(allocator, self.separator), row, allocator };
}

fn CsvRow? CsvReader.tread_row(self) => self.read_row(tmem);

fn void? CsvReader.skip_row(self) @maydiscard => @pool()
{
	io::treadline(self.stream)!;
}

<* A row lasts only while the body runs. *>
macro void? CsvReader.@each_row(self, int rows = int.max; @body(String[] row)) @maydiscard
{
	for (; rows > 0; rows--)
	{
		CsvRow? row = self.read_row(mem);
		if (catch excuse = row)
		{
			if (excuse == io::EOF) return;
			return excuse~;
		}
		CsvRow owned = row;
		defer owned.free();
		@body(owned.list);
	}
}

macro void? @each_row(InStream stream, String separator = ",", int max_rows = int.max; @body(String[] row)) @maydiscard
{
	CsvReader reader = { stream, separator };
	return reader.@each_row(max_rows; String[] row)
	{
		@body(row);
	};
}
