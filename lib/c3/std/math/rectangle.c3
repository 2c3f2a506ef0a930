module std::math;

alias Rect = Rectangle{float};

<* Rectangles whose sides follow the axes. *>
module std::math::rectangle <Num>;
import std::math;

union Rectangle
{
	struct
	{
		Num x, y, width, height;
	}
	Num[<4>] v;
	struct
	{
		Num[<2>] origin;
		Num[<2>] size;
	}
}

fn Rectangle between(Num[<2>] low, Num[<2>] high) @local => { low.x, low.y, high.x - low.x, high.y - low.y };

fn Num[<2>] Rectangle.min(self) @inline => self.origin;
fn Num[<2>] Rectangle.max(self) @inline => self.origin + self.size;
fn Num[<2>] Rectangle.center(self) => self.origin + self.size / 2;
fn Num Rectangle.area(self) => self.width * self.height;
fn bool Rectangle.is_empty(self) => self.width == 0 || self.height == 0;
fn Num[<2>] Rectangle.clamp_point(self, Num[<2>] point) => math::clamp(point, self.min(), self.max());

<* The edges count as inside. *>
fn bool Rectangle.contains_point(self, Num[<2>] point)
{
	return point.comp_ge(self.min()).and() && point.comp_le(self.max()).and();
}

fn bool Rectangle.contains_rect(self, Rectangle other)
{
	return self.contains_point(other.min()) && self.contains_point(other.max());
}

<* Rectangles that only touch do not intersect. *>
fn bool Rectangle.intersects(self, Rectangle other)
{
	return self.min().comp_lt(other.max()).and() && other.min().comp_lt(self.max()).and();
}

<* Returns `NO_INTERSECTION` if there is none. *>
fn Rectangle? Rectangle.intersection(self, Rectangle other)
{
	if (!self.intersects(other)) return math::NO_INTERSECTION~;
	return between(math::max(self.min(), other.min()), math::min(self.max(), other.max()));
}

<* The smallest rectangle that holds both. *>
fn Rectangle Rectangle.merge(self, Rectangle other)
{
	return between(math::min(self.min(), other.min()), math::max(self.max(), other.max()));
}

fn Rectangle Rectangle.merge_point(self, Num[<2>] point) => self.merge({ point.x, point.y, 0, 0 });
<* Moves every side outward. *>
fn Rectangle Rectangle.expand(self, Num amount) => between(self.min() - amount, self.max() + amount);
<* Moves every side inward. *>
fn Rectangle Rectangle.inset(self, Num amount) => between(self.min() + amount, self.max() - amount);

<* Shrinks to the centre at most. *>
fn Rectangle Rectangle.inset_clamped(self, Num amount)
{
	return between(math::min(self.min() + amount, self.center()), math::max(self.max() - amount, self.center()));
}

<* The smallest rectangle with whole coordinates around this one. *>
fn Rectangle Rectangle.integral_outer(self) @if(types::is_float(Num)) => between(self.min().floor(), self.max().ceil());

<* The largest rectangle with whole coordinates inside this one. *>
fn Rectangle Rectangle.integral_inner(self) @if(types::is_float(Num))
{
	Num[<2>] low = self.min().ceil();
	return between(low, math::max(low, self.max().floor()));
}
