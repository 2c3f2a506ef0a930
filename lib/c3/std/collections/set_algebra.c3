// Union, intersection and difference of the two kinds of set.
module std::collections::set <Value>;

macro union_of(Allocator allocator, left, right) @local
{
	$typeof(*left) result;
	result.init(allocator, max(left.count + right.count, (usz)1));
	result.add_all_from(left);
	result.add_all_from(right);
	return result;
}

macro intersection_of(Allocator allocator, left, right) @local
{
	if (left.count > right.count) @swap(left, right);
	$typeof(*left) result;
	result.init(allocator, max(min(left.table.len, right.table.len), (usz)1));
	left.@each(; Value value)
	{
		if (right.contains(value)) result.add(value);
	};
	return result;
}

macro difference_of(Allocator allocator, left, right) @local
{
	$typeof(*left) result;
	result.init_from_set(allocator, left).remove_all_from(right);
	return result;
}

macro symmetric_difference_of(Allocator allocator, left, right) @local
{
	$typeof(*left) result;
	result.init_from_set(allocator, left);
	right.@each(; Value value)
	{
		if (catch result.remove(value)) result.add(value);
	};
	return result;
}

macro bool is_subset_of(left, right) @local
{
	if (left.count > right.count) return false;
	left.@each(; Value value)
	{
		if (!right.contains(value)) return false;
	};
	return true;
}

fn HashSet HashSet.set_union(&self, Allocator allocator, HashSet* other)
{
	return union_of(allocator, self, other);
}

fn HashSet HashSet.intersection(&self, Allocator allocator, HashSet* other)
{
	return intersection_of(allocator, self, other);
}

fn HashSet HashSet.difference(&self, Allocator allocator, HashSet* other)
{
	return difference_of(allocator, self, other);
}

fn HashSet HashSet.symmetric_difference(&self, Allocator allocator, HashSet* other)
{
	return symmetric_difference_of(allocator, self, other);
}

fn HashSet HashSet.tset_union(&self, HashSet* other) => self.set_union(tmem, other);
fn HashSet HashSet.tintersection(&self, HashSet* other) => self.intersection(tmem, other);
fn HashSet HashSet.tdifference(&self, HashSet* other) => self.difference(tmem, other);
fn HashSet HashSet.tsymmetric_difference(&self, HashSet* other) => self.symmetric_difference(tmem, other);
fn bool HashSet.is_subset(&self, HashSet* other) => is_subset_of(self, other);

fn LinkedHashSet LinkedHashSet.set_union(&self, Allocator allocator, LinkedHashSet* other)
{
	return union_of(allocator, self, other);
}

fn LinkedHashSet LinkedHashSet.intersection(&self, Allocator allocator, LinkedHashSet* other)
{
	return intersection_of(allocator, self, other);
}

fn LinkedHashSet LinkedHashSet.difference(&self, Allocator allocator, LinkedHashSet* other)
{
	return difference_of(allocator, self, other);
}

fn LinkedHashSet LinkedHashSet.symmetric_difference(&self, Allocator allocator, LinkedHashSet* other)
{
	return symmetric_difference_of(allocator, self, other);
}

fn LinkedHashSet LinkedHashSet.tset_union(&self, LinkedHashSet* other) => self.set_union(tmem, other);
fn LinkedHashSet LinkedHashSet.tintersection(&self, LinkedHashSet* other) => self.intersection(tmem, other);
fn LinkedHashSet LinkedHashSet.tdifference(&self, LinkedHashSet* other) => self.difference(tmem, other);
fn LinkedHashSet LinkedHashSet.tsymmetric_difference(&self, LinkedHashSet* other)
	=> self.symmetric_difference(tmem, other);
fn bool LinkedHashSet.is_subset(&self, LinkedHashSet* other) => is_subset_of(self, other);
