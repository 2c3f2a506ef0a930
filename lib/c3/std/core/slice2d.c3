module std::core::array;

<* A view of a two-dimensional array. A length of zero reaches to the edge, and a negative one stops that far before. *>
macro slice2d(array_ptr, x = 0, xlen = 0, y = 0, ylen = 0)
{
	var $Element = $typeof((*array_ptr)[0][0]);
	usz columns = (*array_ptr)[0].len;
	Slice2d{$Element} whole = { ($Element*)array_ptr, columns, 0, (*array_ptr).len, 0, columns };
	return whole.slice(x, xlen, y, ylen);
}

module std::core::array <Type>;

struct Slice2d
{
	Type* ptr;
	usz inner_len;
	usz ystart;
	usz ylen;
	usz xstart;
	usz xlen;
}

<* The number of rows. *>
fn usz Slice2d.len(&self) @operator(len) => self.ylen;
fn usz Slice2d.count(&self) => self.ylen * self.xlen;

<* @require idy < self.ylen : "The row is outside the view" *>
fn Type[] Slice2d.get_row(self, usz idy) @operator([])
{
	return self.ptr[(self.ystart + idy) * self.inner_len + self.xstart:self.xlen];
}

macro Type* Slice2d.get_xy_ref(self, x, y) => &self.get_row(y)[x];
macro Type Slice2d.get_xy(self, x, y) => self.get_row(y)[x];
macro Type* Slice2d.get_coord_ref(self, usz[<2>] coord) => self.get_xy_ref(coord[0], coord[1]);
macro Type Slice2d.get_coord(self, usz[<2>] coord) => self.get_xy(coord[0], coord[1]);
macro void Slice2d.set_coord(self, usz[<2>] coord, Type value) => self.set_xy(coord[0], coord[1], value);

macro void Slice2d.set_xy(self, x, y, Type value)
{
	self.get_row(y)[x] = value;
}

macro void Slice2d.@each(&self; @body(usz[<2>], Type))
{
	foreach (y, row : *self)
	{
		foreach (x, value : row) @body({ x, y }, value);
	}
}

macro void Slice2d.@each_ref(&self; @body(usz[<2>], Type*))
{
	foreach (y, row : *self)
	{
		foreach (x, &value : row) @body({ x, y }, value);
	}
}

<* @require x >= 0 && x + xlen <= (isz)self.xlen && y >= 0 && y + ylen <= (isz)self.ylen : "Outside the view" *>
fn Slice2d Slice2d.slice(&self, isz x = 0, isz xlen = 0, isz y = 0, isz ylen = 0)
{
	if (xlen < 1) xlen += self.xlen - x;
	if (ylen < 1) ylen += self.ylen - y;
	return { self.ptr, self.inner_len, self.ystart + y, ylen, self.xstart + x, xlen };
}
